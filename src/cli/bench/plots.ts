/** The benchmark's plots. */
import { BLUE, FAINT, GREY, INK, line, ORANGE, progressPlot, scale, svg, text, ticks } from "../../report/charts.js";
import { markup, type Markup } from "../../report/markup.js";
import { mean, type Ranking } from "../../report/statistics.js";
import type { Progress } from "../../solver/run/progress.js";

/** A row for each method, with a dot for each network. Gaps are fractions. */
export function gapPlot(rows: readonly { method: string; gaps: readonly number[] }[]): Markup {
  const [width, left, right, top, pitch] = [760, 150, 650, 44, 34];
  const bottom = top + pitch * rows.length;
  const widest = Math.max(1, ...rows.flatMap(({ gaps }) => gaps.map((gap) => 100 * gap)));
  const x = scale(0, widest, left, right);
  const body = rows.map(({ method, gaps }, index) => {
    const y = top + pitch * (index + 0.5);
    const centre = 100 * mean(gaps);
    const dots = gaps.map(
      (gap, at) =>
        markup`<circle cx="${x(100 * gap)}" cy="${y + 3 * ((at % 5) - 2)}" r="3.5" fill="${BLUE}" fill-opacity="0.5"/>`,
    );
    return [
      text(left - 14, y + 4, method, "end"),
      dots,
      line(x(centre), y - 12, x(centre), y + 12, ORANGE, 2.5),
      text(right + 16, y + 4, `mean ${centre.toFixed(2)}%`, "start", ORANGE),
    ];
  });
  const title = "Gap between each method's set and the best proved bound, one dot for each network";
  const grid = ticks(0, widest, 8).map((tick) => [
    line(x(tick), top, x(tick), bottom, FAINT),
    text(x(tick), bottom + 18, `${tick}%`, "middle", GREY),
  ]);
  return svg(width, bottom + 30, title, markup`${text(width / 2, 24, title, "middle")}${grid}${body}`);
}

export function progressPlots(
  panels: readonly { name: string; history: readonly Progress[]; greedy: number }[],
): Markup {
  const [width, height] = [340, 230];
  const across = Math.min(3, panels.length);
  const body = panels.map(({ name, history, greedy }, index) => {
    const place = `translate(${width * (index % across)} ${height * Math.floor(index / across)})`;
    return markup`<g transform="${place}"><g font-weight="600">${text(width / 2, 20, name.slice(0, 40), "middle")}</g><g transform="translate(0 24)">${progressPlot(history, greedy, width, height - 30)}</g></g>`;
  });
  return svg(
    across * width,
    height * Math.ceil(panels.length / across),
    "Best size and lower bound over time",
    markup`${body}`,
  );
}

/** Methods on an axis of mean ranks. A thick bar joins those that cannot be told apart. */
export function criticalDifferencePlot(
  title: string,
  methods: readonly string[],
  { meanRanks, criticalDifference }: Ranking,
): Markup {
  const [width, left, right, axis] = [760, 180, 580, 96];
  const x = scale(1, methods.length, left, right);
  const order = methods.map((method, index) => ({ method, rank: meanRanks[index] })).sort((a, b) => a.rank - b.rank);
  const reach = order.map(({ rank }) => order.findLastIndex((other) => other.rank - rank < criticalDifference));
  const groups = reach.flatMap((last, first) =>
    last > first && last !== reach[first - 1] ? [[order[first].rank, order[last].rank]] : [],
  );
  const half = Math.ceil(order.length / 2);
  const labelsTop = axis + 28 + 10 * groups.length;
  const labels = order.map(({ method, rank }, index) => {
    const onLeft = index < half;
    const y = labelsTop + 22 * (onLeft ? index : order.length - 1 - index);
    const end = onLeft ? left - 12 : right + 12;
    return markup`<path d="M${x(rank)} ${axis}V${y}H${end}" fill="none" stroke="${INK}"/>${text(end + (onLeft ? -6 : 6), y + 4, `${method} (${rank.toFixed(2)})`, onLeft ? "end" : "start")}`;
  });
  const ruler = Math.min(width - 10, x(1 + criticalDifference));
  const body = markup`${text(width / 2, 22, title, "middle")}
${line(left, 54, ruler, 54, GREY, 2)}${line(left, 49, left, 59, GREY)}${line(ruler, 49, ruler, 59, GREY)}${text(left - 8, 58, `critical difference ${criticalDifference.toFixed(2)}`, "end", GREY)}
${line(left, axis, right, axis)}${methods.map((_, index) => [line(x(index + 1), axis - 6, x(index + 1), axis), text(x(index + 1), axis - 11, String(index + 1), "middle")])}
${labels}${groups.map(([from, to], index) => line(x(from) - 4, axis + 14 + 10 * index, x(to) + 4, axis + 14 + 10 * index, BLUE, 4))}`;
  return svg(width, labelsTop + 22 * half, title, body);
}
