export type Cell = string | number | boolean | undefined;

/** A text that a spreadsheet would run as a formula gets an apostrophe in front. So does one that looks as if it had. */
export function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^'*[\s=+@-]/.test(cell) && !/^-\d+$/.test(cell) ? `'${cell}` : cell;
  return /^$|[",;|\t\r\n]|^[#%]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}
