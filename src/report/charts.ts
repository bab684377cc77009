/** What the plots share, and the one that both the page and the benchmark show: progress over time. */
import { grouped } from "../base/words.js";
import type { Progress } from "../solver/run/progress.js";
import { markup, type Markup } from "./markup.js";

export const INK = "#1c2733";
export const FAINT = "#d9dee4";
export const BLUE = "#0b5cad";
export const ORANGE = "#b84a00";
export const GREEN = "#2e8b57";
export const GREY = "#5b6672";

export function svg(width: number, height: number, title: string, body: Markup): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${INK}"><title>${title}</title><rect width="${width}" height="${height}" fill="#fff"/>${body}</svg>\n`;
}

export function text(x: number, y: number, content: string, anchor = "start", colour = INK): Markup {
  return markup`<text x="${x}" y="${y}" text-anchor="${anchor}" fill="${colour}" stroke="#fff" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${content}</text>`;
}

export function line(x1: number, y1: number, x2: number, y2: number, colour = INK, width = 1): Markup {
  return markup`<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" stroke="${colour}" stroke-width="${width}"/>`;
}

export function scale(low: number, high: number, from: number, to: number): (value: number) => number {
  return (value) => from + ((value - low) / (high - low || 1)) * (to - from);
}

/** About `count` round values from `low` to `high`, at least `finest` apart. */
export function ticks(low: number, high: number, count: number, finest = 0): number[] {
  const rough = Math.max((high - low) / count, finest) || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}

/** No time is shown as less than this. */
const LEAST_SECONDS = 1e-4;

/**
 * A logarithmic axis of time, since most of a solve's progress comes early. It runs from the first point to the last.
 */
export function timeAxis(
  history: readonly { seconds: number }[],
  left: number,
  right: number,
): { x: (seconds: number) => number; marks: number[] } {
  const last = Math.max(LEAST_SECONDS, history[history.length - 1].seconds);
  const first = Math.min(Math.max(LEAST_SECONDS, history[0].seconds), last / 1.05);
  const place = scale(Math.log(first), Math.log(last), left, right);
  const room = Math.max(2, (right - left) / 50);
  const powers = Array.from({ length: 12 }, (_, power) => power - 4);
  const [dense, sparse] = [[1, 2, 5], [1]].map((factors) =>
    powers
      .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
      .filter((mark) => mark >= first && mark <= last),
  );
  const marks = dense.length < 2 ? ticks(first, last, room / 2) : dense.length <= room ? dense : sparse;
  return { x: (seconds) => place(Math.log(Math.max(first, seconds))), marks };
}

export const TIME_TITLE = "seconds (logarithmic)";

/** The best cost and the bound over time, with the greedy cost marked. Early bounds far below the rest are cut off. */
export function progressPlot(history: readonly Progress[], greedy: number, width: number, height: number): Markup {
  const last = history[history.length - 1];
  // The first bound is shown too where that does not flatten the rest.
  const rise = last.lowerBound - history[0].lowerBound;
  const narrow = Math.max(greedy - last.lowerBound, Number.isInteger(greedy) ? 2 : 0.02 * greedy);
  const span = rise <= 15 * narrow && narrow <= 2 ? Math.max(narrow, rise) : narrow;
  const [low, high] = [Math.max(0, last.lowerBound - (span > narrow ? 1.1 : 0.3) * span), greedy + 0.2 * span];
  const [left, right, top, bottom] = [16 + 7 * grouped(Math.round(high)).length, width - 14, 8, height - 38];
  const { x, marks } = timeAxis(history, left, right);
  const y = scale(low, high, bottom, top);
  /** A staircase, which comes up through the floor of the plot if it began below it. */
  const steps = (value: (point: Progress) => number): string => {
    const shown = history.filter((point) => value(point) >= low);
    const start = `M${x(shown[0].seconds).toFixed(1)} ${y(shown.length < history.length ? low : value(shown[0])).toFixed(1)}`;
    return start + shown.map((point) => `H${x(point.seconds).toFixed(1)}V${y(value(point)).toFixed(1)}`).join("");
  };
  return markup`${ticks(low, high, 7, Number.isInteger(greedy) ? 1 : 0).map((tick) => [line(left, y(tick), right, y(tick), FAINT), text(left - 6, y(tick) + 4, grouped(tick), "end", GREY)])}
${marks.map((tick) => [line(x(tick), bottom, x(tick), bottom + 4), text(x(tick), bottom + 17, String(tick), "middle", GREY)])}
${line(left, bottom, right, bottom)}${text((left + right) / 2, height - 4, TIME_TITLE, "middle", GREY)}
<path d="M${left} ${y(greedy)}H${right}" stroke="${GREY}" stroke-width="1.5" stroke-dasharray="2 4"/>
<path d="${steps((point) => point.lowerBound)}" fill="none" stroke="${ORANGE}" stroke-width="2" stroke-dasharray="7 3"/>
<path d="${steps((point) => point.cost)}" fill="none" stroke="${BLUE}" stroke-width="2.5"/>
<circle cx="${right}" cy="${y(last.lowerBound)}" r="3" fill="${ORANGE}"/><circle cx="${right}" cy="${y(last.cost)}" r="3" fill="${BLUE}"/>
${text(left + 8, y(greedy) - 6, `greedy ${grouped(greedy)}`, "start", GREY)}
${text(right - 6, y(last.cost) + (y(last.lowerBound) - y(last.cost) > 40 && y(last.cost) - y(greedy) < 20 ? 16 : -7), `best ${grouped(last.cost)}`, "end", BLUE)}
${text(right - 6, y(last.lowerBound) + 17, `lower bound ${grouped(last.lowerBound)}`, "end", ORANGE)}`;
}
