/** What each vertex needs, from a table or from the caller. */
import { quoted } from "../base/words.js";
import { errorAt } from "../io/bytes/source.js";
import { unknownLabel } from "../io/people/labels.js";
import { readNeeds, type NeedEntry } from "../io/people/needs.js";
import type { Setting } from "../io/people/people-table.js";
import { wholeOf } from "../io/tables/cells.js";
import { needText, parseShare, type Need } from "../model/problem.js";
import { entriesOf } from "./by-label.js";
import { sourceOf } from "./inputs.js";
import type { ByLabel } from "./types.js";

const MOST_NEEDED = 1e9;
const EXPECTED = {
  count: 'a whole number of 0 or more. Shares go under the heading "threshold"',
  share: 'a share from 0 to 1, such as 0.3, 30% or 2/3. Counts go under the heading "needs"',
};

function parseNeed({ kind, text }: NeedEntry): Need | undefined {
  if (kind === "share") return parseShare(text);
  const count = Number(wholeOf(text));
  return count >= 0 && count <= MOST_NEEDED ? count : undefined;
}

export async function loadNeeds(
  given: ByLabel,
  setting: Setting,
  columns?: readonly (string | number)[],
): Promise<(Need | undefined)[]> {
  const { graph } = setting;
  const source = sourceOf(given, "needs");
  const entryOf = ({ label, vertex, text }: ReturnType<typeof entriesOf>[number]): NeedEntry => {
    if (vertex < 0) throw unknownLabel("needs", undefined, label);
    return { vertex, text, kind: /^-?\d+$/.test(text) ? "count" : "share" };
  };
  const { name, entries } =
    source === undefined
      ? { name: "needs", entries: entriesOf("need", given, graph).map(entryOf) }
      : await readNeeds(source, setting, columns);
  const needs = new Array<Need | undefined>(graph.vertexCount).fill(undefined);
  /** People who need the same share one object. */
  const known = new Map<string, Need | undefined>();
  for (const entry of entries) {
    const { vertex, kind, text, line } = entry;
    if (!known.has(kind + text)) known.set(kind + text, parseNeed(entry));
    const [need, earlier, who] = [known.get(kind + text), needs[vertex], quoted(graph.labels.at(vertex))];
    if (need === undefined)
      throw errorAt(name, line, `the need of ${who} is ${quoted(text)}, and must be ${EXPECTED[kind]}`);
    if (earlier !== undefined && needText(earlier) !== needText(need))
      throw errorAt(name, line, `${who} is given two different needs. Keep one`);
    needs[vertex] = need;
  }
  return needs;
}
