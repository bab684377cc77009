/** A workbook's further sheet of people, where no roll was asked for. It may have those without ties, or their consent. */
import { quoted } from "../../base/words.js";
import type { PersonColumn, ReadGraph } from "../account.js";
import { unfit } from "../bytes/parts.js";
import type { Text } from "../bytes/text.js";
import type { Reading } from "../reading.js";
import { countsOf } from "../tables/columns.js";
import { saysYesOrNo, speaksOfConsent } from "../tables/consent.js";
import { rateAsRoll, rollInPart } from "./read-roll.js";

export async function withOtherSheets(
  reading: Reading,
  { name, part, parts = [] }: Text,
  graph: ReadGraph,
): Promise<ReadGraph> {
  const answers = [...(graph.answers ?? [])];
  for (const other of parts.filter((each) => each.name !== part && !each.hidden)) {
    if ((await rateAsRoll(other, {}).catch(unfit)) < 2) continue;
    const roll = await rollInPart(other, {});
    const { rows, columns } = roll.parts;
    const inTies = (labels: ReadonlySet<string>): number =>
      [...labels].filter((label) => graph.labels.find(label) >= 0).length;
    const [key] = roll.keys.toSorted((a, b) => inTies(b.labels) - inTies(a.labels));
    if (2 * inTies(key.labels) < Math.min(key.labels.size, graph.vertexCount)) continue;
    const vertices = Array.from({ length: rows.length }, (_, row) => graph.labels.find(roll.index(key).name(row)));
    if (vertices.includes(-1) || rows.length !== graph.vertexCount)
      reading.askUnless(
        "no-roll",
        reading.error(
          undefined,
          `the sheet ${quoted(other.name)} seems to list everyone, and they are not just those in the ties`,
        ),
        "Keep to the people in the ties",
        [{ summary: `${quoted(other.name)} is the roll`, options: { peopleSheet: other.name } }],
      );
    for (const { heading = "", index, cells } of columns) {
      const forEach: PersonColumn["forEach"] = (visit) =>
        vertices.forEach((vertex, row) => vertex >= 0 && visit(vertex, rows.cell(row, index).trim(), rows.line(row)));
      if (speaksOfConsent(heading) || saysYesOrNo(heading, countsOf(cells)))
        answers.push({ file: name, heading, forEach });
    }
  }
  return { ...graph, answers };
}
