/** One predictor against one outcome: fits that are judged on networks left out of them, and the plot. */
import { grouped } from "../../dist/base/words.js";
import { BLUE, FAINT, GREY, line, scale, ORANGE, svg, text, ticks } from "../../dist/report/charts.js";
import { markup, type Markup } from "../../dist/report/markup.js";
import { mean } from "./study.js";

export interface Observation {
  readonly x: number;
  readonly y: number;
  /** Networks of one kind resemble each other, so they are left out together. */
  readonly kind: string;
  readonly proved: boolean;
}

function heldOut<T>(all: readonly Observation[], fit: (rest: Observation[]) => (one: Observation) => T): T[] {
  return [...new Set(all.map(({ kind }) => kind))].flatMap((kind) =>
    all.filter((one) => one.kind === kind).map(fit(all.filter((one) => one.kind !== kind))),
  );
}

function slopeOf(points: readonly Observation[]): number {
  const [x, y] = [mean(points.map((one) => one.x)), mean(points.map((one) => one.y))];
  return mean(points.map((one) => (one.x - x) * (one.y - y))) / mean(points.map((one) => (one.x - x) ** 2));
}

export function rises(all: readonly Observation[]): boolean {
  return slopeOf(all) > 0;
}

/** The share of the squared error of the mean that a straight line removes. It is negative where the line does worse. */
export function explained(all: readonly Observation[]): number {
  const errorWith = (slope: typeof slopeOf): number =>
    mean(
      heldOut(all, (rest) => {
        const [x, y, rise] = [mean(rest.map((one) => one.x)), mean(rest.map((one) => one.y)), slope(rest)];
        return (one) => (one.y - y - rise * (one.x - x)) ** 2;
      }),
    );
  return 1 - errorWith(slopeOf) / errorWith(() => 0);
}

/** How many networks the best single threshold sorts rightly into proved and open. */
export function sortedRightly(all: readonly Observation[]): number {
  const right = heldOut(all, (rest) => {
    const rules = rest.flatMap(({ x }) =>
      [true, false].map((below) => (one: Observation) => (one.x <= x === below) === one.proved),
    );
    return rules.reduce((best, rule) => (rest.filter(rule).length > rest.filter(best).length ? rule : best));
  });
  return right.filter(Boolean).length;
}

export interface Panel {
  readonly name: string;
  /** Its values are logarithms to the base 10. */
  readonly logarithmic: boolean;
  readonly points: readonly Observation[];
}

export function scatterPlots(title: string, panels: readonly Panel[], yLabel: (y: number) => string): Markup {
  const [width, height, across, top] = [300, 210, 3, 34];
  const body = panels.map(({ name, logarithmic, points }, index) => {
    const rangeOf = (axis: "x" | "y"): [number, number] => {
      const values = points.map((one) => one[axis]);
      return [Math.min(...values), Math.max(...values)];
    };
    const [x, y] = [scale(...rangeOf("x"), 56, width - 16), scale(...rangeOf("y"), height - 48, 10)];
    const xLabel = (tick: number): string => grouped(logarithmic ? Number((10 ** tick).toPrecision(1)) : tick);
    const dots = points.map(
      (one) =>
        markup`<circle cx="${x(one.x).toFixed(1)}" cy="${y(one.y).toFixed(1)}" r="3.5" stroke="${one.proved ? BLUE : ORANGE}" stroke-width="1.5" fill="${one.proved ? BLUE : "none"}" fill-opacity="0.5"/>`,
    );
    return markup`<g transform="translate(${width * (index % across)} ${top + height * Math.floor(index / across)})">
${ticks(...rangeOf("y"), 4).map((tick) => [line(50, y(tick), width - 10, y(tick), FAINT), text(46, y(tick) + 4, yLabel(tick), "end", GREY)])}
${ticks(...rangeOf("x"), 4).map((tick) => text(x(tick), height - 28, xLabel(tick), "middle", GREY))}
${text(width / 2 + 20, height - 10, name, "middle")}${dots}</g>`;
  });
  const heading = text((across * width) / 2, 20, `${title}. Filled: proved in a minute; hollow: left open`, "middle");
  return svg(across * width, top + height * Math.ceil(panels.length / across), title, markup`${heading}${body}`);
}
