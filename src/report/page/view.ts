/**
 * A result as the body of a page, for `--report` and for the app. The plan comes first. Where the vertices are people,
 * their own ties are folded away, and left out of print.
 */
import { VERSION } from "../../base/version.generated.js";
import { forCommand, inWords } from "../../base/voice.js";
import { counted, grouped, headcount } from "../../base/words.js";
import { reachOfVerdict, standings, type Standing } from "../../model/verify.js";
import type { Group, ReachResult, Result } from "../../solver/questions/result.js";
import { progressPlot, svg } from "../charts.js";
import { comparisonNotes, comparisonTable } from "../comparison-table.js";
import type { Comparison } from "../comparison.js";
import { FEWEST_IN_GROUP } from "../groups.js";
import { markup, type Markup } from "../markup.js";
import type { PlanComparison } from "../plans.js";
import { reachCurve } from "../reach-curve.js";
import { arePeople, nounsOf, ruleOf, sizeText, summarise } from "../summary.js";
import type { PageData } from "./data.js";
import type { PageInput } from "./input.js";
import { hubNeighbourhoods, shareByDegree } from "./overview.js";
import { pageData } from "./page-data.js";
import { curveNotes, curvePlot, reachProgressPlot } from "./reach-sections.js";
import { alternativesSection, verdictsSection } from "./why-sections.js";

export async function renderView(input: PageInput): Promise<{ body: Markup; data: PageData }> {
  const { name, graph, problem, result, chosen, comparison } = input;
  const describe = standings(graph, problem, chosen);
  const data = await pageData(input, describe);
  const summary = summarise(result);
  const { method, seed } = result.options;
  const reaches = "reached" in result;
  const network = networkSection(input, data, describe);
  const body = markup`
<p class="quiet">${name} · ${sizeText(result.graph, " · ")}</p>
${verdictOf(result)}
<p>${ruleOf(result)} This was checked for each one.</p>
${comparison && methodsSection(comparison)}
${input.pictureFirst && network}
${chosenSection(input, data)}
${verdictsSection(input)}
${alternativesSection(input)}
${groupsSection(input, describe)}
${reaches && (await curveSection(input, result))}
${!input.pictureFirst && network}
<h2>How the search went</h2>
<p>${reaches ? "No set within the budget can lie above the upper bound" : "No valid set can lie below the lower bound"}, so the best possible is between the two lines. ${summary.ending}</p>
${charts(`The best set and the ${reaches ? "upper" : "lower"} bound over time`, reaches ? reachProgressPlot(result) : (width, height) => progressPlot(result.history, Math.max(result.history[0].cost, result.greedyCost), width, height))}
${readingSection(input)}
<p class="quiet">mpids ${VERSION}${forCommand(`, method ${method}, seed ${seed}`)}.</p>`;
  return { body, data };
}

/** The top of the view. It takes no time to make, so the app shows it while the rest is drawn. */
export function verdictOf(result: Result | ReachResult): Markup {
  const { chosen, proof, saving, remarks } = summarise(result);
  const [headline, ...more] = chosen.split(/(?<=\.) /);
  const paragraphs = (sentences: readonly string[]): Markup[] =>
    sentences.map((sentence) => markup`<p>${sentence}</p>`);
  return markup`<h1>${headline}</h1>
<div class="verdict ${result.status}">${paragraphs([...more, proof, saving])}</div>${paragraphs(remarks)}`;
}

/** One for wide screens, and one for narrow. */
function charts(title: string, plot: (width: number, height: number) => Markup): Markup {
  return markup`<div class="chart wide">${svg(900, 280, title, plot(900, 280))}</div><div class="chart narrow">${svg(360, 250, title, plot(360, 250))}</div>`;
}

function headRow(titles: readonly string[]): Markup {
  return markup`<thead><tr>${titles.map((title) => (title === "" ? markup`<td></td>` : markup`<th scope="col">${title}</th>`))}</tr></thead>`;
}

function barRow([first, ...cells]: readonly string[], share: number): Markup {
  return markup`<tr><th scope="row">${first}</th>${cells.map((cell) => markup`<td>${cell}</td>`)}<td class="bar"><span style="width:${100 * share}%"></span></td></tr>`;
}

/** What says who is tied to whom. It is kept from view where that is about people, or about whom to invite. */
function section({ graph, problem }: PageInput, title: string, content: Markup, isOpen = false): Markup {
  return graph.roll || problem.budget
    ? markup`<details class="private"${isOpen && markup` open`}><summary><h2>${title}</h2></summary>${content}</details>`
    : markup`<h2>${title}</h2>${content}`;
}

function chosenSection({ result }: PageInput, { table }: PageData): Markup {
  const title = markup`<h2>${arePeople(result.graph) ? "Who is chosen" : "The chosen vertices"}</h2>`;
  if (!table)
    return markup`${title}<p>Names are hidden on this page, so the ${grouped(result.size)} chosen are not listed.</p>`;
  const head = ["Name", ...table.headings.slice(0, table.shown)];
  return markup`${title}
${table.headings.includes("Stand-in") && markup`<p>A stand-in takes the place of one who drops out, within the budget and every other rule. Each has a different one wherever that is possible.</p>`}
<p>“Lost without” is how many would no longer be reached if that one alone were left out.</p>
${table.rows.length < result.size && markup`<p>To keep this page small, the table and its download hold only the ${grouped(table.rows.length)} best-connected of the ${grouped(result.size)} chosen. ${inWords(markup`<code>--output</code> writes them all.`, markup`The workbook has them all.`)}</p>`}
<div class="controls"><label>Filter by name <input id="filter" type="search" autocomplete="off"></label><button id="download">Download CSV</button></div>
<div class="scroll"><table id="chosen"><thead><tr>${head.map((heading, at) => markup`<th scope="col" class="${typeof table.rows[0]?.[at] === "number" ? "" : "words"}"><button>${heading}</button></th>`)}</tr></thead><tbody></tbody></table></div>
<p id="range" class="quiet" aria-live="polite"></p><noscript><p>This table and the drawing need JavaScript.</p></noscript>
<div class="controls"><button id="previous">Previous</button><button id="next">Next</button></div>`;
}

/** A column's groups, and after them whoever is in none. */
function withTheRest({ result, graph, listing }: PageInput, own: readonly Group[], reached: number): readonly Group[] {
  const less = (total: number, field: "people" | "chosen" | "reached" | "expectedReached"): number =>
    own.reduce((rest, group) => rest - (group[field] ?? 0), total);
  const rest = {
    ...{ column: own[0].column, value: listing ? "(blank)" : "(all others)", atLeast: 0 },
    ...{
      people: less(graph.vertexCount, "people"),
      chosen: less(result.size, "chosen"),
      reached: less(reached, "reached"),
    },
    expectedReached: Math.max(0, less((result as ReachResult).expectedReached ?? 0, "expectedReached")),
  };
  return rest.people >= (listing ? 1 : FEWEST_IN_GROUP) ? [...own, rest] : own;
}

function groupsSection(input: PageInput, describe: (vertex: number) => Standing): Markup | false {
  const { groups = [] } = input.result;
  let everyone = 0;
  for (let vertex = 0; groups.length > 0 && vertex < input.graph.vertexCount; vertex++)
    everyone += Number(describe(vertex).reached);
  const tables = [...new Set(groups.map(({ column }) => column))].map((column) => {
    const own = withTheRest(
      input,
      groups.filter((group) => group.column === column),
      everyone,
    );
    const balanced = own.some(({ atLeast }) => atLeast > 0);
    const expects = own[0].expectedReached !== undefined;
    const rows = own.map(({ value, people: size, chosen, atLeast, reached, expectedReached = 0 }) =>
      barRow(
        [
          value,
          ...[size, chosen, ...(balanced ? [atLeast] : []), reached].map(grouped),
          ...(expects ? [headcount(expectedReached)] : []),
          `${Math.round((100 * reached) / size)}%`,
        ],
        reached / size,
      ),
    );
    const head = [
      column,
      "People",
      "Chosen",
      ...(balanced ? ["Quota"] : []),
      "Reached",
      ...(expects ? ["Expected"] : []),
      "Share reached",
      "",
    ];
    return markup`<div class="scroll" tabindex="0"><table class="groups">${headRow(head)}<tbody>${rows}</tbody></table></div>`;
  });
  return tables.length > 0 && markup`<h2>Reach by group</h2>${tables}`;
}

async function curveSection({ graph, problem, chosen }: PageInput, result: ReachResult): Promise<Markup> {
  const { points, more } = await reachCurve(graph, problem, result, chosen);
  return markup`<h2>What other budgets would reach</h2>
${charts("The number reached against the budget", curvePlot(points, result))}${curveNotes(points, more, result)}`;
}

const KEY = markup`<span class="key">◆</span> chosen, ○ not chosen`;
const REACH_KEY = markup`<span class="key">◆</span> chosen and reached, <span class="key">◇</span> chosen only, <span class="reached">●</span> reached, ○ not reached`;

function networkSection(input: PageInput, { drawing }: PageData, describe: (vertex: number) => Standing): Markup {
  const { graph, namedTies, problem, result, chosen } = input;
  const { one, many } = nounsOf(result.graph);
  const title = !graph.roll
    ? "The network"
    : namedTies
      ? "The network, with each person's ties"
      : "The network, without names";
  if (!drawing)
    return section(
      input,
      title,
      markup`<p>This network is too large to draw legibly, so here ${namedTies ? "are two summaries" : "is a summary"} instead.</p>
<h3>The share chosen, by number of neighbours</h3>${shareByDegree(graph, chosen)}
${namedTies && markup`<h3>The most connected ${many}</h3><p class="quiet">Each ring shows one ${one}'s neighbours in proportion: ${KEY}.</p>${hubNeighbourhoods(graph, chosen, describe)}`}`,
    );
  const caution =
    (!namedTies || graph.roll) &&
    markup`<p class="caution">Even without names, a drawing of a small class can still identify someone, such as the one child whom nobody named.</p>`;
  const content = markup`<div class="controls">${namedTies && markup`<label>Find a ${one} <input id="search" type="search" autocomplete="off"></label>`}
<button data-key="+">Zoom in</button><button data-key="-">Zoom out</button><button data-key="Escape">Reset</button></div>
<div class="split"><div><svg id="drawing" tabindex="0" role="img" aria-label="A drawing of the ties. Plus and minus zoom, and the arrow keys move it."></svg>
<p class="quiet">${problem.budget ? REACH_KEY : KEY}.${drawing.directed && " An arrow points to the one who is named."} <span class="hint">Drag or use the arrow keys to move; scroll or press + and − to zoom.</span></p></div>
<div id="detail" tabindex="-1" aria-live="polite"><p class="quiet">Select a ${one} to see ${arePeople(result.graph) ? "their ties, and how many of those they need" : "its neighbours, and how many of them it needs"}.</p></div></div>`;
  return markup`${section(input, title, content, input.pictureFirst)}${!input.pictureFirst && caution}`;
}

function readingSection(input: PageInput): Markup {
  const { reading, withheldWarnings } = input;
  const { warnings } = input.result;
  const withheld =
    withheldWarnings > 0 &&
    markup`<p class="quiet">The run had ${counted(withheldWarnings, "warning")}, left out here as warnings may hold names.</p>`;
  if (!reading) return markup`${withheld}`;
  const lines = reading.map(
    ([term, texts]) => markup`<dt>${term}</dt>${texts.map((text) => markup`<dd>${text}</dd>`)}`,
  );
  const notes =
    warnings.length > 0 && markup`<h3>Notes</h3><ul>${warnings.map((warning) => markup`<li>${warning}</li>`)}</ul>`;
  return section(
    input,
    `How the network was read${notes ? `, with ${counted(warnings.length, "note")}` : ""}`,
    markup`<dl id="reading">${lines}</dl>${notes}${withheld}`,
  );
}

function methodsSection(comparison: Comparison<string> | PlanComparison): Markup {
  const { head, rows } = comparisonTable(comparison);
  const lengths =
    "budget" in comparison
      ? comparison.methods.map(reachOfVerdict)
      : comparison.methods.map(({ cost }) => cost - comparison.lowerBound);
  const body = rows.map((cells, index) => barRow(cells, lengths[index] / (Math.max(...lengths) || 1)));
  return markup`<h2>The ${"budget" in comparison ? "plans" : "methods"} side by side</h2>${comparisonNotes(comparison).map((note) => markup`<p>${note}</p>`)}
<div class="scroll" tabindex="0"><table id="methods">${headRow([...head, ""])}<tbody>${body}</tbody></table></div>`;
}
