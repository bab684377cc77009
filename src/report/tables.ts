/** One table, as aligned text or as Markdown. The first column is names, and the rest are right-aligned. */

export interface PrintedTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function textTable({ head, rows }: PrintedTable): string {
  const widths = head.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const line = (row: readonly string[]): string =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join("  ");
  return [head, ...rows].map((row) => `${line(row).trimEnd()}\n`).join("");
}

/** Text that stays text in Markdown. */
export function markdownText(text: string): string {
  return text
    .replace(/[\\`*[\]|~&<>$]|(?<!\w)_|_(?!\w)/g, "\\$&")
    .replace(/\s+/g, " ")
    .replace(/\p{Cc}/gu, "\ufffd");
}

export function markdownTable({ head, rows }: PrintedTable): string {
  const line = (row: readonly string[]): string => `| ${row.map(markdownText).join(" | ")} |\n`;
  return `${line(head)}| :-- |${" --: |".repeat(head.length - 1)}\n${rows.map(line).join("")}`;
}

export function secondsText(seconds: number): string {
  return seconds.toFixed(seconds < 1 ? 3 : seconds < 10 ? 2 : 1);
}
