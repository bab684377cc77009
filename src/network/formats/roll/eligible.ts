/** Who may be chosen, by columns of the roll. Nothing here is guessed: a cell says yes or no, or it is refused. */
import { suggestion } from "../../../base/choice.js";
import type { InputError } from "../../../base/errors.js";
import { listed, quoted, someOf } from "../../../base/words.js";
import type { Graph, Roll } from "../../graph.js";
import { errorAt } from "../bytes/source.js";
import { flagOf, isInteger, isMissing, isNumber, numberOf } from "../tables/cells.js";
import { normalised } from "../tables/headings.js";

/** The column that an option names. Two with that heading are refused, as they may disagree. */
export function rollColumn({ name, headings }: Roll, key: string | number): number {
  const text = String(key).trim();
  const matching = (same: (heading: string) => boolean): number[] =>
    headings.flatMap((heading, at) => (heading !== "" && same(heading) ? [at] : []));
  const position = isInteger(text) && Number(text) >= 1 && Number(text) <= headings.length ? [Number(text) - 1] : [];
  const [found = []] = [
    typeof key === "number" ? position : matching((heading) => heading === text),
    position,
    matching((heading) => normalised(heading) === normalised(text)),
  ].filter(({ length }) => length > 0);
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw errorAt(
      name,
      undefined,
      `columns ${listed(found.map((at) => String(at + 1)))} are both headed ${quoted(text)}. Give the position of the one you mean`,
    );
  const known = headings.filter((heading) => heading !== "");
  const has =
    known.length > 0
      ? `It has ${someOf(known, 12)}.${suggestion(text, known)}`
      : "It has no header, so give a position from 1";
  throw errorAt(name, undefined, `the roll has no column ${quoted(text)}. ${has}`);
}

/** Clears `eligible` for everyone without yes, true or a non-zero number in a column. */
export function narrowEligible(
  graph: Graph,
  roll: Roll,
  column: number,
  eligible: Uint8Array,
  warn: (warning: string) => void,
): void {
  const title = roll.headings[column] ? quoted(roll.headings[column]) : `column ${column + 1}`;
  const about = (vertex: number, message: string): InputError =>
    errorAt(
      roll.name,
      roll.line(vertex),
      `${quoted(graph.labels.at(vertex))} has ${quoted(roll.cell(vertex, column))} under ${title}${message}`,
    );
  const flags = new Map<string, boolean | undefined>();
  const first: { cross?: number; word?: number; code?: number } = {};
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const cell = roll.cell(vertex, column);
    if (!flags.has(cell)) {
      flags.set(cell, flagOf(cell));
      if (flags.get(cell) === undefined)
        throw about(vertex, ", which is neither yes nor no. Write yes or no, or leave it blank for no");
      if (/^x$/i.test(cell)) first.cross ??= vertex;
      else if (!isMissing(cell)) first.word ??= vertex;
      if (flags.get(cell) && isNumber(cell) && numberOf(cell) !== 1) first.code ??= vertex;
    }
    if (!flags.get(cell)) eligible[vertex] = 0;
  }
  if (first.cross !== undefined && first.word !== undefined)
    throw about(first.cross, ", which could be a tick or a cross beside the other answers. Write yes or no");
  if (first.code !== undefined)
    warn(
      about(first.code, ", and any number but 0 counts as yes. If it is a code for no, or for no answer, write 0")
        .message,
    );
}
