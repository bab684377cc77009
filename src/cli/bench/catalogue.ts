/** The paper's 39 networks and its results for them. Only the benchmark's report reads it; the solver never does. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { GraphInfo } from "../../network/graph.js";

export interface CatalogueEntry {
  readonly name: string;
  readonly aliases: readonly string[];
  /** The paper's table for it; those of Table 5 are in Table 6 too. */
  readonly table: 5 | 7;
  /** As published, which may count isolated vertices. */
  readonly vertices: number;
  readonly edges: number;
  /** By method, and `cplex` for CPLEX's two hours. */
  readonly published: Readonly<Record<string, number | undefined>>;
  readonly cplexClosed: boolean;
}

export const CATALOGUE = JSON.parse(
  readFileSync(new URL("../../../instances/catalogue.json", import.meta.url), "utf8"),
) as readonly CatalogueEntry[];

/** A file's name without its endings. */
export function networkName(file: string): string {
  return basename(file)
    .replace(/\.(gz|zip)$/i, "")
    .replace(/^out\./, "")
    .replace(/(?<=.)\.[a-z]\w*$/i, "");
}

export function entryNamed(file: string): CatalogueEntry | undefined {
  const key = (name: string): string => name.toLowerCase().replace(/^graph_|[^a-z\d]/g, "");
  return CATALOGUE.find(({ name, aliases }) =>
    [name, ...aliases].some((known) => key(known) === key(networkName(file))),
  );
}

/** The entry for a file, if its name and its counts agree. Isolated vertices change no set, and copies differ in them. */
export function recognise(file: string, graph: GraphInfo | undefined): CatalogueEntry | undefined {
  const entry = entryNamed(file);
  return graph && entry?.edges === graph.edges && graph.vertices - graph.isolated <= entry.vertices ? entry : undefined;
}
