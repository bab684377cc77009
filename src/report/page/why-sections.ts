/** The parts of the page that say why the set is as it is, and what else would do. */
import { grouped } from "../../base/words.js";
import { alternativesLine, changesOf, personLines, verdictLists, verdictsLine } from "../explanation.js";
import { markup, type Markup } from "../markup.js";
import type { PageInput } from "./input.js";

/** A longer list is cut, to keep the page small. */
const MOST_LISTED = 200;

function names(labels: readonly string[]): string {
  const more = labels.length > MOST_LISTED ? `; and ${grouped(labels.length - MOST_LISTED)} more` : "";
  return labels.slice(0, MOST_LISTED).join("; ") + more || "nobody";
}

export function verdictsSection({ result, listing }: PageInput): Markup | false {
  const chosen = new Set(result.vertices);
  const others = verdictLists(result)[1][1].filter((label) => !chosen.has(label));
  return (
    result.people !== undefined &&
    markup`<h2>Why these, and not others</h2>
${result.person && personLines(result, result.person).map((line) => markup`<p>${line}</p>`)}
<p id="verdicts">${verdictsLine(result)}</p>
${listing && others.length > 0 && markup`<p>Not chosen here, but in a set that is just as good: ${names(others)}.</p>`}`
  );
}

export function alternativesSection({ result, listing }: PageInput): Markup | false {
  const changes = changesOf(result).map(
    ({ title, joining, leaving }) =>
      markup`<dt>${title}</dt><dd>Takes ${names(joining)}.</dd><dd>Leaves ${names(leaving)}.</dd>`,
  );
  return (
    result.alternatives !== undefined &&
    markup`<h2>Other sets that are as good</h2><p>${alternativesLine(result)}</p>${listing && markup`<dl id="alternatives">${changes}</dl>`}`
  );
}
