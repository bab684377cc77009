/** DIMACS (`p edge n m`, then `e u v` or `a u v w`) and PACE (`p ds n m`, then `u v`). Vertices are 1 to n. */
import { eachLine } from "../bytes/lines.js";
import { checkEdgeCount } from "../counts.js";
import type { Reading } from "../reading.js";
import type { Format } from "./format.js";

const [ARC, COMMENT, EDGE, PROBLEM] = [..."acep"].map((letter) => letter.charCodeAt(0));
const LOWER_CASE = 32;
/** Lines that describe vertices or the generator, not edges. */
const IGNORED = /^[ndvx]$/i;

export const dimacs: Format = {
  names: ["dimacs", "pace"],
  title: "a DIMACS or PACE file",
  recognise: ({ code }) => /^p\s+[a-z]\S*\s+\d+\s+\d+/i.test(code.find((line) => !/^c/i.test(line)) ?? ""),
  read: readDimacs,
};

async function readDimacs(reading: Reading): Promise<void> {
  const { builder } = reading;
  let header: { line: number; vertices: number; edges: number } | undefined;
  await eachLine(reading, (line) => {
    const lead = line.lead | LOWER_CASE;
    if (line.count === 0 || lead === COMMENT || line.isComment) return;
    if (lead === PROBLEM) {
      const [vertices, edges] = [line.whole(2), line.whole(3)];
      if (header || vertices < 0 || edges < 0) throw line.error('expected one line like "p edge 34 78"');
      if (/^(hs|w?cnf)$/i.test(line.cell(1)))
        throw line.error("expected a graph", "Hitting-set and CNF files are not networks");
      reading.checkClaim(line.number, vertices, edges);
      builder.declareRange(1, vertices);
      header = { line: line.number, vertices, edges };
    } else if (!header) throw line.error('expected a line like "p edge 34 78" before the edges');
    else if (lead < ARC || lead === EDGE || !IGNORED.test(String.fromCharCode(lead))) {
      const first = lead === EDGE || lead === ARC ? 1 : 0;
      builder.addEdge(line.vertex(first, header.vertices), line.vertex(first + 1, header.vertices));
      reading.orient(lead === ARC);
      reading.values.weighCell(line, first + 2);
    }
  });
  if (!header)
    throw reading.error(undefined, 'there is no line like "p edge 34 78". Name another format with --format');
  checkEdgeCount(reading, header.line, header.edges);
}
