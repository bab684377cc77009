/** What a file's name says about it. Content comes first; see detect.ts. */

export const FORMATS = [
  "edges",
  "csv",
  "xlsx",
  "matrix",
  "adjlist",
  "mtx",
  "metis",
  "dimacs",
  "pace",
  "pajek",
  "gml",
  "graphml",
  "gexf",
  "dot",
  "json",
] as const;
export type Format = (typeof FORMATS)[number];

const ENDINGS: readonly (readonly [Format, RegExp])[] = [
  ["edges", /\.(txt|csv|tsv|tab|edges|edgelist|el|ncol|xlsx)$|(^|[/:])out\.[^/]*$/],
  ["adjlist", /\.adjlist$/],
  ["mtx", /\.(mtx|mm)$/],
  ["metis", /\.(graph|metis|chaco)$/],
  ["dimacs", /\.(dimacs|col|clq|gr)$/],
  ["pajek", /\.(net|paj)$/],
  ["gml", /\.gml$/],
  ["graphml", /\.graphml$/],
  ["gexf", /\.gexf$/],
  ["dot", /\.(dot|gv)$/],
  ["json", /\.(json|cyjs)$/],
];

export function formatByName(name: string): Format | undefined {
  const bare = name.toLowerCase().replace(/\.(gz|zip)$/, "");
  return ENDINGS.find(([, ending]) => ending.test(bare))?.[0];
}

/** A readme, a licence or the like, which comes with a network and is not one. */
export function isCompanionFile(path: string): boolean {
  return /^(\.|read[-_ ]?me|licen[sc]e|citation|citing|copying|meta\.|ent\.)|\.(md|html?|pdf|bib|png|jpe?g|svg)$/i.test(
    path.replace(/.*[/\\]/, ""),
  );
}
