/** One self-contained HTML page about a result. It loads nothing, and its content security policy keeps it so. */
import { utf8Bytes } from "../../base/bytes.js";
import { byLength, lengthOf } from "../../base/lists.js";
import { VERSION } from "../../base/version.generated.js";
import { counted, grouped } from "../../base/words.js";
import { vertexCost } from "../../model/costs.js";
import type { Problem } from "../../model/problem.js";
import { standings, type Standing } from "../../model/verify.js";
import { accountOf, type ReadGraph } from "../../network/formats/account.js";
import type { ReachResult, Result } from "../../solver/result.js";
import { accountLines } from "../account.js";
import { progressPlot, svg } from "../charts.js";
import { comparisonNotes, comparisonTable } from "../comparison-table.js";
import type { Comparison } from "../comparison.js";
import { markup, Markup } from "../markup.js";
import { reachCurve } from "../reach-curve.js";
import { ruleOf, summarise } from "../summary.js";
import { CLIENT_SCRIPT, CLIENT_SCRIPT_HASH } from "./client-script.generated.js";
import type { PageData } from "./data.js";
import { hubNeighbourhoods, shareByDegree } from "./overview.js";
import { curveNotes, curvePlot, reachProgressPlot } from "./reach-sections.js";
import { STYLE } from "./style.js";

export interface PageInput {
  readonly name: string;
  readonly graph: ReadGraph;
  readonly problem: Problem;
  readonly result: Result | ReachResult;
  readonly chosen: Uint8Array;
  readonly comparison?: Comparison<string>;
}

const MOST_VERTICES_DRAWN = 3000;
const MOST_EDGES_DRAWN = 60_000;
/** The vertices' data may take this much, which keeps the page under 5 MB. */
const MOST_DATA_BYTES = 3_800_000;

/** JSON that cannot end the script element that holds it. */
function embedded(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

export async function renderPage(input: PageInput): Promise<string> {
  const { name, graph, problem, result, chosen, comparison } = input;
  const describe = standings(graph, problem, chosen);
  const data = await pageData(input, describe);
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${CLIENT_SCRIPT_HASH}'`;
  const summary = summarise(result);
  const { method, seed } = result.options;
  const reaches = "reached" in result;
  const key = reaches ? REACH_KEY : KEY;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">
<title>${name}: ${grouped(result.size)} chosen</title><style>${new Markup(STYLE)}</style></head>
<body><main>
<p class="quiet">${name} · ${counted(graph.vertexCount, "vertex", "vertices")} · ${counted(result.graph.edges, "edge")}</p>
<h1>${summary.chosen}</h1>
<div class="verdict ${result.status}"><p>${summary.proof}</p><p>${summary.saving}</p></div>
<p>${ruleOf(result.options)} This was checked for each one.</p>
${comparison && methodsSection(comparison)}
${reaches && (await curveSection(input, result))}
<h2>The network</h2>
${
  data.drawing
    ? drawingSection(key)
    : markup`<p>This network is too large to draw legibly, so here are two summaries instead.</p>
<h3>The share chosen, by number of neighbours</h3>${shareByDegree(graph, chosen)}
<h3>The most connected vertices</h3><p class="quiet">Each ring shows a vertex's neighbours in proportion: ${KEY}.</p>${hubNeighbourhoods(graph, chosen, describe)}`
}
<h2>How the search went</h2>
<p>${reaches ? "No set within the budget can lie above the upper bound" : "No valid set can lie below the lower bound"}, so the best possible is between the two lines. ${summary.ending}</p>
${charts(`The best set and the ${reaches ? "upper" : "lower"} bound over time`, reaches ? reachProgressPlot(result) : (width, height) => progressPlot(result.history, Math.max(result.history[0].cost, result.greedyCost), width, height))}
<h2>The chosen vertices</h2>
${!data.drawing && data.labels.length < result.size && markup`<p>To keep this page small, the table and its download hold only the ${grouped(data.labels.length)} best-connected of the ${grouped(result.size)} chosen. <code>--output</code> writes them all.</p>`}
${tableSection(data)}
<h2>How the network was read</h2>
<dl id="reading">${accountLines(accountOf(graph)).map(([term, lines]) => markup`<dt>${term}</dt>${lines.map((line) => markup`<dd>${line}</dd>`)}`)}</dl>
${result.warnings.length > 0 && markup`<h2>Notes</h2><ul>${result.warnings.map((warning) => markup`<li>${warning}</li>`)}</ul>`}
<p class="quiet">mpids ${VERSION}, method ${method}, seed ${String(seed)}.</p>
</main><script type="application/json" id="data">${new Markup(embedded(data))}</script><script>${new Markup(CLIENT_SCRIPT)}</script></body></html>
`.source;
}

/** One for wide screens, and one for narrow. */
function charts(title: string, plot: (width: number, height: number) => Markup): Markup {
  return markup`<div class="chart wide">${svg(900, 280, title, plot(900, 280))}</div><div class="chart narrow">${svg(360, 250, title, plot(360, 250))}</div>`;
}

async function curveSection({ graph, problem, chosen }: PageInput, result: ReachResult): Promise<Markup> {
  const { points, more } = await reachCurve(graph, problem, result, chosen);
  return markup`<h2>What other budgets would reach</h2>
${charts("The number reached against the budget", curvePlot(points, result))}${curveNotes(points, more, result)}`;
}

async function pageData(
  { graph, problem, result, chosen }: PageInput,
  describe: (vertex: number) => Standing,
): Promise<PageData> {
  const costOf = (vertex: number): number => vertexCost(problem, vertex);
  /** As many of `vertices` as fit, from the first. */
  const fitting = (vertices: Int32Array): number[] => {
    let bytes = 0;
    const end = vertices.findIndex((vertex) => {
      bytes +=
        utf8Bytes(embedded(graph.labels.at(vertex))).length + 3 * String(lengthOf(graph.neighbours, vertex)).length + 4;
      return (bytes += problem.costs ? String(costOf(vertex)).length + 1 : 0) > MOST_DATA_BYTES;
    });
    return Array.from(end < 0 ? vertices : vertices.subarray(0, end));
  };
  const small = graph.vertexCount <= MOST_VERTICES_DRAWN && result.graph.edges <= MOST_EDGES_DRAWN;
  const everyone = small ? fitting(Int32Array.from(chosen.keys())) : undefined;
  const drawn = everyone?.length === graph.vertexCount;
  const known = drawn
    ? everyone
    : fitting(
        byLength(graph.neighbours)
          .filter((vertex) => chosen[vertex])
          .reverse(),
      );
  const standing = known.map(describe);
  return {
    labels: known.map((vertex) => graph.labels.at(vertex)),
    degree: known.map((vertex) => lengthOf(graph.neighbours, vertex)),
    has: standing.map(({ has }) => has),
    needs: standing.map(({ needs }) => needs),
    reached: problem.budget && drawn ? standing.map(({ reached }) => Number(reached)) : undefined,
    cost: problem.costs && known.map(costOf),
    drawing: drawn ? await (await import("./layout.js")).draw(graph, chosen) : undefined,
  };
}

const KEY = markup`<span class="key">◆</span> chosen, ○ not chosen`;

const REACH_KEY = markup`<span class="key">◆</span> chosen and reached, <span class="key">◇</span> chosen only, <span class="reached">●</span> reached, ○ not reached`;

const drawingSection = (
  key: Markup,
): Markup => markup`<div class="controls"><label>Find a vertex <input id="search" type="search" autocomplete="off"></label>
<button data-key="+">Zoom in</button><button data-key="-">Zoom out</button><button data-key="Escape">Reset</button></div>
<div class="split"><div><svg id="drawing" tabindex="0" role="img" aria-label="The network. Plus and minus zoom, and the arrow keys move it."></svg>
<p class="quiet">${key}. <span class="hint">Drag or use the arrow keys to move; scroll or press + and − to zoom.</span></p></div>
<div id="detail" tabindex="-1" aria-live="polite"><p class="quiet">Select a vertex, or find one by name, to see its neighbours and how many of them it needs.</p></div></div>`;

function methodsSection(comparison: Comparison<string>): Markup {
  const { head, rows } = comparisonTable(comparison);
  const longest = Math.max(...comparison.methods.map(({ cost }) => cost - comparison.lowerBound)) || 1;
  const body = rows.map(
    ([method, ...cells], index) =>
      markup`<tr><th scope="row">${method}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}<td class="bar"><span style="width:${(100 * (comparison.methods[index].cost - comparison.lowerBound)) / longest}%"></span></td></tr>`,
  );
  return markup`<h2>The methods side by side</h2>${comparisonNotes(comparison).map((note) => markup`<p>${note}</p>`)}
<div class="scroll"><table id="methods"><thead><tr>${head.map((title) => markup`<th scope="col">${title}</th>`)}<td></td></tr></thead><tbody>${body}</tbody></table></div>`;
}

function tableSection({ cost }: PageData): Markup {
  const head = ["Name", "Neighbours", "Has", "Needs", ...(cost ? ["Cost"] : [])];
  return markup`<div class="controls"><label>Filter by name <input id="filter" type="search" autocomplete="off"></label><button id="download">Download CSV</button></div>
<div class="scroll"><table id="chosen"><thead><tr>${head.map((title) => markup`<th scope="col"><button>${title}</button></th>`)}</tr></thead><tbody></tbody></table></div>
<p id="range" class="quiet" aria-live="polite"></p><noscript><p>The drawing and this table need JavaScript.</p></noscript>
<div class="controls"><button id="previous">Previous</button><button id="next">Next</button></div>`;
}
