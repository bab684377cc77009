/** Trivial Graph Format: lines of an id and its label, a line `#`, then lines of two ids. */
import { eachLine } from "../bytes/lines.js";
import type { Format } from "./format.js";
import { NodeTable } from "./node-table.js";

export const tgf: Format = {
  names: ["tgf"],
  title: "a TGF file",
  endings: /\.tgf$/,
  recognise({ lines, complete }, named) {
    const divide = lines.findIndex((line) => line.trim() === "#");
    if (named) return divide >= 0 || !complete;
    if (divide <= 0) return false;
    const rows = (part: readonly string[]): string[][] =>
      part.flatMap((line) => (line.trim() ? [line.trim().split(/\s+/)] : []));
    const [nodes, edges] = [rows(lines.slice(0, divide)), rows(lines.slice(divide + 1))];
    const ids = new Set(nodes.map(([id]) => id));
    return (
      ids.size === nodes.length && edges.length > 0 && edges.every(([one, other]) => ids.has(one) && ids.has(other))
    );
  },
  async read(reading) {
    const nodes = new NodeTable(reading);
    let divided = false;
    await eachLine(reading, (line) => {
      if (line.count === 0) return;
      if (line.count === 1 && line.text === "#") divided = true;
      else if (!divided) nodes.node(line.cell(0), line.text.replace(/^\S+\s*/, ""), line.number);
      else if (line.count < 2) throw line.error("expected two ids");
      else nodes.edge(line.cell(0), line.cell(1), line.number);
    });
    if (!divided) throw reading.error(undefined, 'there is no line "#" between the nodes and the edges');
    nodes.finish();
  },
};
