/** The first screen. */
import { html, svg, type TemplateResult } from "lit-html";
import { button } from "./fields.js";

/** A small network in which everyone has half of their contacts among the three who are chosen. */
const POINTS = [
  [150, 40],
  [225, 125],
  [95, 135],
  [55, 50],
  [250, 35],
  [305, 95],
  [285, 180],
  [165, 190],
  [25, 175],
];
const CHOSEN = 3;
const TIES = ["01", "02", "12", "03", "23", "04", "14", "45", "15", "16", "17", "27", "28"];

function picture(): TemplateResult {
  const lines = TIES.map(([from, to]) => `M${POINTS[Number(from)].join(" ")}L${POINTS[Number(to)].join(" ")}`);
  const marks = POINTS.map(([x, y], at) =>
    at < CHOSEN
      ? svg`<path class="chosen" d="M${x} ${y - 17}l17 17-17 17-17-17z"/>`
      : svg`<circle cx=${x} cy=${y} r="9"/>`,
  );
  return html`<svg viewBox="0 0 330 215" aria-hidden="true">
    ${svg`<path class="edges" d=${lines.join("")}/>`}${marks}
  </svg>`;
}

export function welcomePart(trySchool: () => void): TemplateResult {
  return html`<section class="welcome">
    <div>
      <h1>Choose the few who reach the many</h1>
      <p>
        Give it a friendship survey, or any network. It finds whom to invite as peer leaders, so that as many as
        possible have enough leaders among their own contacts, and proves how good that choice is.
      </p>
      <p>${button("Try the invented school", trySchool, { kind: "main" })}</p>
      <p class="quiet">
        It all happens in this tab. Your files are not sent anywhere, and closing the tab forgets them.
      </p>
    </div>
    ${picture()}
  </section>`;
}
