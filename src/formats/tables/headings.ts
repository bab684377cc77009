/** Telling an edge table's header from its first edge. */

const PAIRS: readonly (readonly [RegExp, RegExp])[] = [
  [
    /^(source|src)(node|vertex|user)?(id|name|label)?$/,
    /^(target|tgt|trg|dst|dest|destination)(node|vertex|user)?(id|name|label)?$/,
  ],
  [/^from(node|vertex|user)?(id|name)?$/, /^to(node|vertex|user)?(id|name)?$/],
  [/^(node|vertex|user|id)(from|source)$/, /^(node|vertex|user|id)(to|target)$/],
  [/^(sender|origin|start|startid)$/, /^(receiver|recipient|destination|end|endid)$/],
  [/^(ego|tail|follower|citing|quelle|von)$/, /^(alter|head|followee|followed|cited|ziel|nach)$/],
];
const STEM =
  "(node|vertex|id|user|userid|nodeid|numericid|person|name|actor|author|protein|gene|character|member|v|col|column)";
const NUMBERED: readonly [RegExp, RegExp] = [new RegExp(`^${STEM}[1a]$`), new RegExp(`^${STEM}[2b]$`)];
const COLUMN_WORD =
  /^(id|name|node|vertex|label|person|people|friend|user|actor|author|coauthor|member|contact|neighbou?r|employee|manager|student|parent|child|partner|influencer|follower|colleague|knows|who|whom|first|second|u|v)s?(id|name)?$/;

export function normalised(cell: string): string {
  return cell.toLowerCase().replace(/[^\p{L}\d]/gu, "");
}

export function isInteger(cell: string | undefined): boolean {
  return /^-?\d+$/.test(cell ?? "");
}

export function isNumber(cell: string | undefined): boolean {
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(cell ?? "");
}

/** The positions of the source and the target, if the row names them. `numbered` also accepts `node_1`, `node_2`. */
export function endColumns(row: readonly string[], numbered = true): [number, number] | undefined {
  const names = row.map(normalised);
  for (const [source, target] of numbered ? [...PAIRS, NUMBERED] : PAIRS) {
    const ends: [number, number] = [
      names.findIndex((name) => source.test(name)),
      names.findIndex((name) => target.test(name)),
    ];
    if (ends[0] >= 0 && ends[1] >= 0) return ends;
  }
  return undefined;
}

export function weightColumn(header: readonly string[]): number {
  return header.findIndex((cell) => /^(weights?|value|sign|rating|strength)$/.test(normalised(cell)));
}

export interface HeaderVerdict {
  readonly header: boolean;
  /** False where the file does not settle it, so that the user is told. */
  readonly sure: boolean;
}

/** Whether `first` is a header above `rest`, whose labels are in the columns `ends`. */
export function judgeHeader(
  first: readonly string[],
  rest: readonly (readonly string[])[],
  ends: readonly number[],
): HeaderVerdict {
  const cells = ends.map((column) => first[column] ?? "");
  const labels = rest.flatMap((row) => ends.map((column) => row[column] ?? ""));
  if (endColumns(first, false)) return { header: true, sure: !cells.some((cell) => labels.includes(cell)) };
  // An index column, as pandas writes it, has no name.
  if (first[0] === "" && rest.length > 0 && rest.every((row) => row[0] !== "")) return { header: true, sure: false };
  if (cells.some((cell) => labels.includes(cell)) || cells.every(isNumber)) return { header: false, sure: true };
  const overNumbers = (column: number): boolean =>
    first[column] !== "" && !isNumber(first[column]) && rest.every((row) => isNumber(row[column]));
  if (rest.length > 0 && ends.every(overNumbers)) return { header: true, sure: endColumns(first) !== undefined };
  if (endColumns(first)) {
    // In "node1 node2" above "node3 node4", the first row is an edge like the rest.
    const shape = (cell: string): string => cell.replace(/\d+$|(?<=[\W_])[a-z]$/i, "");
    const alike = labels.some((label) => shape(label) === shape(cells[0]));
    return { header: !alike, sure: !alike };
  }
  if (weightColumn(first) >= 2 || (rest.length > 0 && first.some((_, column) => overNumbers(column))))
    return { header: true, sure: false };
  if (cells.every((cell) => COLUMN_WORD.test(normalised(cell)) && cell.length > 1))
    return { header: true, sure: false };
  return { header: false, sure: false };
}
