/** While a solve runs: the set and the bound as they close in, and the way to stop. */
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { clamp } from "../../base/numbers.js";
import { grouped, headcount } from "../../base/words.js";
import { BLUE, ORANGE, scale } from "../../report/charts.js";
import type { Point } from "../messages.js";
import type { Session, Work } from "../session.js";
import type { Part } from "./fields.js";

const [WIDTH, HEIGHT, MARGIN] = [600, 120, 6];

function chart(points: readonly Point[]): TemplateResult {
  const last = points[points.length - 1];
  // The first bounds may be so far off that the rest would be one line.
  const room = Math.max(4 * Math.abs(last.value - last.bound), Math.abs(points[0].value - last.value), 1);
  const middle = (last.value + last.bound) / 2;
  const [x, height] = [
    scale(points[0].seconds, last.seconds * 1.05, 0, WIDTH),
    scale(middle - room, middle + room, HEIGHT - MARGIN, MARGIN),
  ];
  const y = (value: number): string => clamp(height(value), 0, HEIGHT).toFixed(1);
  const steps = (key: "value" | "bound"): string =>
    `M0 ${y(points[0][key])}${points.map((point) => `H${x(point.seconds).toFixed(1)}V${y(point[key])}`).join("")}H${WIDTH}`;
  return html`<svg class="live" viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
    ${svg`<path d=${steps("bound")} stroke=${ORANGE} stroke-dasharray="7 3"/><path d=${steps("value")} stroke=${BLUE}/>`}
  </svg>`;
}

function standingOf({ kind, hasBudget, points }: Work): string {
  const last = points.at(-1);
  if (kind === "answer") return "Working that out…";
  if (kind === "explain")
    return `Working out who is in every best plan${last?.settled ? `: ${grouped(last.settled)} settled` : ""}…`;
  if (!last) return "Finding a first set…";
  return hasBudget
    ? `The best set so far reaches ${headcount(last.value)} (solid line). None can reach more than ${headcount(last.bound, Math.ceil)} (dashed line).`
    : `The best set so far has ${grouped(last.value)} (solid line). None can have fewer than ${grouped(last.bound)} (dashed line).`;
}

export function progressPart(session: Session): Part {
  const { work } = session;
  if (!work || work.kind === "download") return nothing;
  const isSearch = work.kind === "solve" || work.kind === "certificate";
  return html`<div id="progress" class="screen">
    <p><button id="stop" class="main" @click=${() => session.stop()}>Stop</button> and keep what is found so far.</p>
    <p>${standingOf(work)}</p>
    ${isSearch && work.points.length > 0 ? chart(work.points) : nothing}
  </div>`;
}
