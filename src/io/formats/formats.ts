/**
 * The formats, in the order in which they are tried. Content comes first; a name only settles what that leaves open.
 */
import { oneOf } from "../../base/choice.js";
import { InputError } from "../../base/errors.js";
import type { Text } from "../bytes/text.js";
import type { ReadOptions } from "../options.js";
import { dimacs } from "./dimacs.js";
import { dl } from "./dl.js";
import { dot } from "./dot.js";
import type { Format } from "./format.js";
import { gexf } from "./gexf.js";
import { gml } from "./gml.js";
import { graphml } from "./graphml.js";
import { matrixMarket } from "./matrix-market.js";
import { metis } from "./metis.js";
import { nodeLink } from "./node-link.js";
import { nodeXl } from "./nodexl.js";
import { pajek } from "./pajek.js";
import { refusalOf } from "./refused.js";
import { sif } from "./sif.js";
import { table } from "./table.js";
import { tgf } from "./tgf.js";

const FORMATS: readonly Format[] = [
  graphml,
  gexf,
  nodeLink,
  matrixMarket,
  pajek,
  dimacs,
  dl,
  dot,
  gml,
  tgf,
  sif,
  metis,
];
const IN_WORKBOOKS: readonly Format[] = [nodeXl];

export const FORMAT_NAMES = [table, ...IN_WORKBOOKS, ...FORMATS].flatMap(({ names }) => names);

export function formatNamed(name: string): Format {
  oneOf("format", name, FORMAT_NAMES);
  return [...IN_WORKBOOKS, ...FORMATS].find(({ names }) => names.includes(name)) ?? table;
}

export function formatOf(text: Text, options: ReadOptions): Format {
  const bare = text.name.toLowerCase().replace(/\.(gz|zip)$/, "");
  const refusal = text.spreadsheet ? undefined : refusalOf(text, bare);
  if (refusal) throw new InputError(`${text.name} is ${refusal}`);
  const formats = text.spreadsheet ? IN_WORKBOOKS : FORMATS;
  return (
    formats.find((format) => format.recognise(text, false, options)) ??
    formats.find((format) => format.endings?.test(bare) && format.recognise(text, true, options)) ??
    table
  );
}
