/** Numbers in a table of people, which may have currency signs and spaces between their thousands. */

export function withoutOrnament(cell: string): string {
  return cell
    .trim()
    .replace(/^[$€£¥]\s*|\s*[$€£¥]$/g, "")
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
}

export function looksNumeric(cell: string | undefined): boolean {
  return /^[+-]?[\d.,]*\d[.,]?(e[+-]?\d+)?(\s*%|\/\d+)?$/i.test(withoutOrnament(cell ?? ""));
}
