/** Tables as a LaTeX document that needs only what every installation has. */

/** A cell is text. It may be bold, and in a heading it may span columns. */
export type LatexCell = string | { readonly text: string; readonly bold?: boolean; readonly span?: number };

export interface LatexTable {
  readonly caption: string;
  /** One row of headings or more. The last has a cell for each column. */
  readonly heads: readonly (readonly LatexCell[])[];
  readonly rows: readonly (readonly LatexCell[])[];
  /** So many columns hold names, and the others numbers. */
  readonly names: number;
}

const ACCENTS: Readonly<Record<string, string>> = {
  ...{ "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": "." },
  ...{ "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c" },
};
const COMMANDS: Readonly<Record<string, string>> = {
  ...{ ß: "\\ss{}", ø: "\\o{}", Ø: "\\O{}", æ: "\\ae{}", Æ: "\\AE{}", ł: "\\l{}", Ł: "\\L{}" },
  ...{ "–": "--", "†": "$\\dagger$", "-": "{-}", "[": "{[}", "*": "{*}", _: "\\_", "%": "\\%", "&": "\\&", "#": "\\#" },
};

/** Text that stays text, in ASCII. A character that the standard fonts lack is given by its code point. */
export function latexText(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\s+/g, " ")
    .replace(/([A-Za-z])(\p{M})|[^\dA-Za-z .,:;()/+=!?'@\]]/gu, (character, letter?: string, mark?: string) => {
      const named = (sign: string): string => `(U+${sign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`;
      if (letter && mark) return ACCENTS[mark] ? `\\${ACCENTS[mark]}{${letter}}` : letter + named(mark);
      const code = character === "`" ? 18 : character.charCodeAt(0);
      return COMMANDS[character] ?? (/[ -~]/.test(character) ? `\\texttt{\\char${code}}` : named(character));
    })
    .replace(/(?<!\{-\})\{-\}(?!\{-\})/g, "-");
}

function lineOf(cells: readonly LatexCell[]): string {
  const written = cells.map((cell) => {
    const { text, bold, span } = typeof cell === "string" ? { text: cell, bold: false, span: undefined } : cell;
    const body = bold ? `\\textbf{${latexText(text)}}` : latexText(text);
    return span ? `\\multicolumn{${span}}{c}{${body}}` : body;
  });
  return `${written.join(" & ")} \\\\`;
}

export function latexDocument(lead: string, tables: readonly LatexTable[]): string {
  const bodies = tables.flatMap(({ caption, heads, rows, names }) => {
    const head = ["\\hline", ...heads.map(lineOf), "\\hline"];
    return [
      `\\begin{longtable}{${"l".repeat(names).padEnd(heads[heads.length - 1].length, "r")}}`,
      ...[`\\caption{${latexText(caption)}} \\\\`, ...head, "\\endfirsthead", ...head, "\\endhead"],
      ...[...rows.map(lineOf), "\\hline", "\\end{longtable}", ""],
    ];
  });
  const preamble = [
    "\\documentclass{article}",
    "\\usepackage[landscape,margin=2cm]{geometry}",
    "\\usepackage{longtable}",
  ];
  const width = "\\setlength{\\LTcapwidth}{\\textwidth}";
  return [...preamble, width, "\\begin{document}", latexText(lead), "", ...bodies, "\\end{document}", ""].join("\n");
}
