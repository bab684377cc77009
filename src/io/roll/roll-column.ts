import { suggestion } from "../../base/choice.js";
import { listed, quoted, someOf } from "../../base/words.js";
import type { Roll } from "../../network/graph.js";
import { errorAt } from "../bytes/source.js";
import { isInteger } from "../tables/cells.js";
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
