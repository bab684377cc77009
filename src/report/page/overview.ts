/** What stands in for the drawing when a network is too large for one. */
import { byLength, itemsOf, lengthOf } from "../../base/lists.js";
import { grouped } from "../../base/words.js";
import type { Graph } from "../../network/graph.js";
import { BLUE, FAINT, GREY, line } from "../charts.js";
import { markup, type Markup } from "../markup.js";

const HUBS = 12;
const NEIGHBOURS_SHOWN = 36;

/** Degrees 0, 1, 2–3, 4–7 and so on. */
export function shareByDegree(graph: Graph, chosen: Uint8Array): Markup {
  const all = new Array<number>(33).fill(0);
  const picked = all.slice();
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const band = 32 - Math.clz32(lengthOf(graph.neighbours, vertex));
    all[band]++;
    picked[band] += chosen[vertex];
  }
  const rows = all.map((count, band) => {
    const range = band < 2 ? String(band) : `${grouped(2 ** (band - 1))}–${grouped(2 ** band - 1)}`;
    const share = (100 * picked[band]) / count;
    return (
      count > 0 &&
      markup`<tr><th scope="row">${range}</th><td>${grouped(count)}</td><td>${share.toFixed(0)}%</td><td class="bar"><span style="width:${share}%"></span></td></tr>`
    );
  });
  return markup`<table><thead><tr><th scope="col">Neighbours</th><th scope="col">Vertices</th><th scope="col">Chosen</th><td></td></tr></thead><tbody>${rows}</tbody></table>`;
}

function mark(x: number, y: number, radius: number, chosen: boolean): Markup {
  const reach = 1.3 * radius;
  return chosen
    ? markup`<path d="M${x} ${y - reach}l${reach} ${reach}l${-reach} ${reach}l${-reach} ${-reach}z" fill="${BLUE}"/>`
    : markup`<circle cx="${x}" cy="${y}" r="${radius}" fill="#fff" stroke="${GREY}"/>`;
}

/** The best-connected vertices, each in a ring that shows its neighbours in proportion. */
export function hubNeighbourhoods(
  graph: Graph,
  chosen: Uint8Array,
  describe: (vertex: number) => { has: number; needs: number },
): Markup {
  const figures = Array.from(byLength(graph.neighbours).slice(-HUBS).reverse(), (hub) => {
    const neighbours = itemsOf(graph.neighbours, hub);
    const shown = Math.min(NEIGHBOURS_SHOWN, neighbours.length);
    const picked = Math.round(
      (shown * neighbours.reduce((sum, vertex) => sum + chosen[vertex], 0)) / neighbours.length,
    );
    const ring = Array.from({ length: shown }, (_, index) => {
      const [x, y] = [
        70 + 60 * Math.sin((2 * Math.PI * index) / shown),
        70 - 60 * Math.cos((2 * Math.PI * index) / shown),
      ];
      return [line(70, 70, x, y, FAINT), mark(x, y, 3.6, index < picked)];
    });
    const { has, needs } = describe(hub);
    return markup`<figure><svg viewBox="0 0 140 140" width="140" height="140" aria-hidden="true">${ring}${mark(70, 70, 10, chosen[hub] === 1)}</svg>
<figcaption><b>${graph.labels.at(hub).slice(0, 200)}</b>, ${chosen[hub] ? "chosen" : "not chosen"}<br>${grouped(neighbours.length)} neighbours<br>has ${grouped(has)} of the ${grouped(needs)} it needs</figcaption></figure>`;
  });
  return markup`<div class="hubs">${figures}</div>`;
}
