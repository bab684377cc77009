/** The parts of the page that only a result of `reach` has. */
import { grouped, headcount } from "../../base/words.js";
import { reachOfVerdict } from "../../model/verify.js";
import type { ReachResult } from "../../solver/questions/result.js";
import type { ReachProgress } from "../../solver/run/progress.js";
import { BLUE, FAINT, GREY, line, ORANGE, scale, text, ticks, TIME_TITLE, timeAxis } from "../charts.js";
import { markup, type Markup } from "../markup.js";
import { MORE_PEOPLE, type CurvePoint } from "../reach-curve.js";
import { nounsOf } from "../summary.js";

type Plot = (width: number, height: number) => Markup;

interface Frame {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  readonly axes: Markup;
}

type Axis = (left: number, right: number) => { x: Frame["x"]; marks: number[] };

function frameOf(width: number, height: number, across: Axis, up: number, title: string): Frame {
  const [left, right, top, bottom] = [16 + 7 * grouped(Math.ceil(up)).length, width - 20, 18, height - 38];
  const [{ x, marks }, y] = [across(left, right), scale(0, up, bottom, top)];
  const axes = markup`${ticks(0, up, 6, 1).map((tick) => [line(left, y(tick), right, y(tick), FAINT), text(left - 6, y(tick) + 4, grouped(tick), "end", GREY)])}
${marks.map((tick) => [line(x(tick), bottom, x(tick), bottom + 4), text(x(tick), bottom + 17, grouped(tick), "middle", GREY)])}
${line(left, bottom, right, bottom)}${text((left + right) / 2, height - 4, title, "middle", GREY)}`;
  return { x, y, axes };
}

const stroke = (path: string, colour: string, dashes = "none"): Markup =>
  markup`<path d="${path}" fill="none" stroke="${colour}" stroke-width="2.2" stroke-dasharray="${dashes}"/>`;

export function curvePlot(points: readonly CurvePoint[], result: ReachResult): Plot {
  const last = points[points.length - 1];
  return (width, height) => {
    const title = result.options.costs ? "budget" : `budget, in ${nounsOf(result.graph).many}`;
    const value = reachOfVerdict(result);
    const across: Axis = (left, right) => ({
      x: scale(0, last.budget, left, right),
      marks: ticks(0, last.budget, width / 100),
    });
    const { x, y, axes } = frameOf(width, height, across, Math.max(last.reached, result.upperBound), title);
    const through = (reach: (point: CurvePoint) => number): string =>
      `M${points.map((point) => `${x(point.budget).toFixed(1)} ${y(reach(point)).toFixed(1)}`).join("L")}`;
    const [own, early] = [x(result.budget), result.budget < last.budget / 2];
    const [usual, found] = [through((point) => point.mostConnected), through((point) => point.reached)];
    return markup`${axes}${stroke(usual, GREY, "2 4")}${stroke(found, BLUE)}
${line(own, y(value), own, y(result.upperBound), ORANGE, 2)}${line(own - 5, y(result.upperBound), own + 5, y(result.upperBound), ORANGE, 2)}
<circle cx="${own}" cy="${y(value)}" r="5" fill="${BLUE}"/>
${text(own + (early ? 0 : -8), y(result.upperBound) - 7, `this set: ${headcount(value)}`, early ? "middle" : "end", BLUE)}
${text(x(last.budget) - 4, y(0) - 26, "— best found", "end", BLUE)}${text(x(last.budget) - 4, y(0) - 9, "··· most connected", "end", GREY)}`;
  };
}

export function curveNotes(points: readonly CurvePoint[], more: CurvePoint | undefined, result: ReachResult): Markup {
  const extra = result.options.costs
    ? `A budget of ${grouped(more?.budget ?? 0)}, enough for about ${MORE_PEOPLE} more people,`
    : `Choosing ${grouped(more?.budget ?? 0)}`;
  const rows = points.map(
    ({ budget, reached, mostConnected }) =>
      markup`<tr><th scope="row">${grouped(budget)}</th><td>${headcount(reached)}</td><td>${headcount(mostConnected)}</td></tr>`,
  );
  return markup`${more && more.reached > reachOfVerdict(result) && markup`<p id="more">${extra} ${result.options.attendance ? "is expected to reach" : "reaches"} at least ${headcount(more.reached, Math.floor)}, which is ${headcount(more.reached - reachOfVerdict(result))} more.</p>`}
<p class="quiet">${result.status !== "optimal" && "The orange bar ends at the most that this budget could reach. "}Other budgets had only a quick search, so they reach at least what is shown.${result.options.balance && " A quota that is a group's share follows the budget, and any other stays as it is."}</p>
<details><summary>The figures</summary><table id="curve"><thead><tr><th scope="col">Budget</th><th scope="col">Best found</th><th scope="col">Most connected</th></tr></thead><tbody>${rows}</tbody></table></details>`;
}

export function reachProgressPlot(result: ReachResult): Plot {
  const { history, mostConnected, upperBound, seconds } = result;
  const reached = reachOfVerdict(result);
  return (width, height) => {
    const top = Math.min(history[0].upperBound, Math.ceil(1.3 * upperBound));
    const { x, y, axes } = frameOf(width, height, (left, right) => timeAxis(history, left, right), top, TIME_TITLE);
    const steps = (value: (point: ReachProgress) => number): string =>
      `M${x(history[0].seconds).toFixed(1)} ${y(value(history[0])).toFixed(1)}${history.map((point) => `H${x(point.seconds).toFixed(1)}V${y(value(point)).toFixed(1)}`).join("")}`;
    return markup`${axes}${stroke(`M${x(0)} ${y(mostConnected)}H${x(seconds)}`, GREY, "2 4")}
${stroke(
  steps((point) => Math.min(top, point.upperBound)),
  ORANGE,
  "7 3",
)}${stroke(steps(reachOfVerdict), BLUE)}
${text(x(0) + 8, y(mostConnected) - 6, `most connected ${headcount(mostConnected)}`, "start", GREY)}
${text(x(seconds) - 6, y(reached) + 16, `best ${headcount(reached)}`, "end", BLUE)}${text(x(seconds) - 6, y(upperBound) - 6, `upper bound ${headcount(upperBound, result.status === "optimal" ? Math.round : Math.ceil)}`, "end", ORANGE)}`;
  };
}
