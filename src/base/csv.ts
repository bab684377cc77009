export type Cell = string | number | boolean | undefined;

/**
 * A text that a spreadsheet would run as a formula gets an apostrophe in front. So does one that looks as if it had.
 * One with a character that CSV cannot hold, such as NUL, becomes a JSON string.
 */
export function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const guarded = /^'*[\s=+@-]/.test(cell) && !/^-\d+$/.test(cell) ? `'${cell}` : cell;
  const text = /(?![\t\r\n])[\p{Cc}\p{Cs}]/u.test(cell) ? JSON.stringify(cell) : guarded;
  return /^$|[",;|\t\r\n]|^[#%]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}
