/** Runs in the browser: the drawing. */
import type { PageData } from "./data.js";

/** Returns the function that selects a vertex. */
export function runDrawing(data: PageData, drawing: NonNullable<PageData["drawing"]>): (vertex: number) => void {
  const MOST_NAMES = data.labels.length > 300 ? 24 : 150;
  const ALWAYS_NAMED = 8;
  const MOST_MATCHES = 30;
  const { labels, degree } = data;
  const { x, y, edges, chosen } = drawing;
  const svg = document.querySelector("#drawing") as SVGSVGElement;
  const detail = document.querySelector("#detail") as HTMLElement;
  const search = document.querySelector<HTMLInputElement>("#search");
  const [one, its, it] = data.people ? ["person", "Their", "they need"] : ["vertex", "Its", "it needs"];
  const nameOf = (vertex: number): string => labels[vertex] || `A ${one}`;
  const invitation = [...detail.childNodes];
  const add = (parent: Element, tag: string, attributes: Record<string, string | number>): SVGElement => {
    const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    return element;
  };
  const write = (parent: Element, tag: string, text = ""): HTMLElement =>
    Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
  const segment = (one: number, other: number): string => `M${x[one]} ${y[one]}L${x[other]} ${y[other]}`;

  const [named, namers] = [0, 1].map(() => labels.map((): number[] => []));
  let lines = "";
  for (let at = 0; at < edges.length; at += 2) {
    named[edges[at]].push(edges[at + 1]);
    namers[edges[at + 1]].push(edges[at]);
    lines += segment(edges[at], edges[at + 1]);
  }
  const neighbours = labels.map((_, vertex) => [...new Set([...named[vertex], ...namers[vertex]])]);
  add(svg, "path", { class: "edges", d: lines, "stroke-width": edges.length > 2000 ? 0.4 : 1 });
  const arrows = add(svg, "path", { class: "arrows" });
  const ties = add(svg, "path", { class: "ties" });
  /** A head that ends `gap` before the one who is named. */
  const arrow = (from: number, to: number, gap: number): string => {
    const length = Math.hypot(x[to] - x[from], y[to] - y[from]) || 1;
    const [dx, dy] = [(gap * (x[to] - x[from])) / length, (gap * (y[to] - y[from])) / length];
    const steps = [x[to] - dx, y[to] - dy, -dx - 0.4 * dy, -dy + 0.4 * dx, 0.8 * dy, -0.8 * dx].map((value) =>
      value.toFixed(1),
    );
    return `M${steps[0]} ${steps[1]}l${steps.slice(2).join(" ")}z`;
  };
  const marks = labels.map((label, vertex) => {
    const mark = chosen[vertex]
      ? add(svg, "path", { class: "vertex chosen", d: "M0-1.4 1.4 0 0 1.4-1.4 0z" })
      : add(svg, "circle", { class: "vertex", r: 0.85 });
    if (data.reached) mark.classList.add(data.reached[vertex] ? "reached" : "unreached");
    add(mark, "title", {}).textContent = label;
    return mark;
  });
  const names = add(svg, "g", {});
  const byDegree = labels.map((_, vertex) => vertex).sort((a, b) => degree[b] - degree[a]);
  const [left, right, top, bottom] = [Math.min(0, ...x), Math.max(0, ...x), Math.min(0, ...y), Math.max(0, ...y)];
  const home = { x: (left + right) / 2, y: (top + bottom) / 2, zoom: 1 };
  let view = { ...home };
  let selected = -1;
  /** Drawing units for each pixel. */
  let unit = 1;

  function render(): void {
    const { width, height } = svg.getBoundingClientRect();
    if (width === 0) return;
    const before = unit;
    unit = Math.max((right - left) / (width - 70), (bottom - top) / (height - 50), 0.4) / view.zoom;
    svg.setAttribute(
      "viewBox",
      `${view.x - (unit * width) / 2} ${view.y - (unit * height) / 2} ${unit * width} ${unit * height}`,
    );
    const radius = Math.max(2.2, Math.min(7.5, 8 / unit));
    if (unit !== before || !marks[0]?.hasAttribute("transform")) {
      marks.forEach((mark, vertex) =>
        mark.setAttribute("transform", `translate(${x[vertex]} ${y[vertex]}) scale(${radius * unit})`),
      );
      const heads = named.flatMap((targets, from) =>
        drawing.directed ? targets.map((to) => arrow(from, to, 1.3 * radius * unit)) : [],
      );
      arrows.setAttribute("d", heads.join(""));
    }
    // Names go to the best-connected vertices first, wherever they cover no other name; after the first few, no mark either.
    names.replaceChildren();
    const taken: number[][] = [];
    for (const vertex of selected < 0 ? byDegree : [selected, ...neighbours[selected]]) {
      const name = labels[vertex].length > 26 ? `${labels[vertex].slice(0, 25)}…` : labels[vertex];
      const [px, py, half] = [
        (x[vertex] - view.x) / unit,
        (y[vertex] - view.y) / unit,
        3.5 * name.length + (labels.length > 300 ? 14 : 3),
      ];
      if (Math.abs(px) > width / 2 || Math.abs(py) > height / 2 || taken.length >= MOST_NAMES) continue;
      if (
        taken.some(
          ([ox, oy, other]) => Math.abs(ox - px) < other + half && Math.abs(oy - py) < (labels.length > 300 ? 40 : 22),
        )
      )
        continue;
      const hides = (other: number): boolean =>
        Math.abs(x[other] - x[vertex]) / unit < half + radius / 2 &&
        Math.abs((y[vertex] - y[other]) / unit - radius - 9) < radius + 3;
      if (selected < 0 && taken.length >= ALWAYS_NAMED && labels.length <= 300 && byDegree.some(hides)) continue;
      taken.push([px, py, half]);
      const place = {
        x: view.x + unit * Math.max(half - width / 2, Math.min(width / 2 - half, px)),
        y: y[vertex] - (1.4 * radius + 2) * unit,
        "text-anchor": "middle",
      };
      add(names, "text", { ...place, "font-size": 12 * unit, "stroke-width": 3 * unit }).textContent = name;
    }
  }

  function listVertices(vertices: readonly number[]): void {
    const list = write(detail, "ul");
    for (const vertex of vertices) {
      const button = write(write(list, "li", chosen[vertex] ? "◆ " : "○ "), "button", nameOf(vertex));
      button.setAttribute("aria-label", `${nameOf(vertex)},  ${chosen[vertex] ? "chosen" : "not chosen"}`);
      button.onclick = (): void => {
        select(vertex);
        detail.focus();
      };
    }
  }

  function select(vertex: number): void {
    selected = vertex;
    const near = new Set(vertex < 0 ? [] : [vertex, ...neighbours[vertex]]);
    svg.classList.toggle("focused", vertex >= 0);
    marks.forEach((mark, other) => {
      mark.classList.toggle("near", near.has(other));
      mark.classList.toggle("selected", other === vertex);
    });
    ties.setAttribute("d", vertex < 0 ? "" : neighbours[vertex].map((other) => segment(vertex, other)).join(""));
    detail.replaceChildren(...(vertex < 0 ? invitation : []));
    if (vertex >= 0) {
      if (view.zoom > 1) view = { ...view, x: x[vertex], y: y[vertex] };
      write(detail, "h3", nameOf(vertex));
      write(
        detail,
        "p",
        `${chosen[vertex] ? "Chosen" : "Not chosen"}${!data.reached ? "" : data.reached[vertex] ? ", reached" : ", not reached"}; has ${data.has[vertex]} of the ${data.needs[vertex]} ${it}.`,
      );
      if (chosen[vertex])
        write(detail, "p", `Without ${data.people ? "them" : "it"}, ${data.lost[vertex]} would no longer be reached.`);
      if (data.verdicts) write(detail, "p", `This ${one} is ${data.verdicts[vertex]}.`);
      const count = neighbours[vertex].length;
      const lists = drawing.directed
        ? ([
            ["Names", named[vertex]],
            ["Named by", namers[vertex]],
          ] as const)
        : ([[`${its} ${data.people ? "contacts" : "neighbours"}`, neighbours[vertex]]] as const);
      for (const [title, others] of count === 0 ? [] : lists) {
        write(detail, "p", `${title}: ${others.length}`);
        listVertices([...others].sort((a, b) => chosen[b] - chosen[a]));
      }
    }
    render();
  }

  /** Zooms about the point that lies (dx, dy) pixels from the centre. */
  function zoom(factor: number, dx = 0, dy = 0): void {
    const next = Math.max(0.5, Math.min(60, view.zoom * factor));
    const shift = unit * (1 - view.zoom / next);
    view = { x: view.x + dx * shift, y: view.y + dy * shift, zoom: next };
    render();
  }

  function pan(dx: number, dy: number): void {
    view = { ...view, x: view.x + dx * unit, y: view.y + dy * unit };
    render();
  }

  function reset(): void {
    view = { ...home };
    select(-1);
  }

  const actions = new Map<string, () => void>([
    ["+", () => zoom(1.5)],
    ["=", () => zoom(1.5)],
    ["-", () => zoom(1 / 1.5)],
    ["Escape", reset],
    ["ArrowLeft", () => pan(-60, 0)],
    ["ArrowRight", () => pan(60, 0)],
    ["ArrowUp", () => pan(0, -60)],
    ["ArrowDown", () => pan(0, 60)],
  ]);
  for (const button of document.querySelectorAll<HTMLElement>("[data-key]"))
    button.onclick = (): void => actions.get(button.dataset.key ?? "")?.();
  svg.onkeydown = (event): void => {
    if (event.ctrlKey || event.metaKey || !actions.has(event.key)) return;
    event.preventDefault();
    actions.get(event.key)?.();
  };
  svg.onwheel = (event): void => {
    event.preventDefault();
    const box = svg.getBoundingClientRect();
    zoom(
      event.deltaY < 0 ? 1.2 : 1 / 1.2,
      event.clientX - box.x - box.width / 2,
      event.clientY - box.y - box.height / 2,
    );
  };
  let dragged = 0;
  svg.onpointerdown = (): void => void (dragged = 0);
  svg.onpointermove = ({ buttons, movementX, movementY }): void => {
    if (buttons !== 1) return;
    dragged += Math.abs(movementX) + Math.abs(movementY);
    pan(-movementX, -movementY);
  };
  svg.onclick = ({ target }): void => {
    if (dragged < 5) select(marks.indexOf(target as SVGElement));
  };

  new ResizeObserver(render).observe(svg);
  render();
  if (!search) return select;
  const matches = (): number[] => {
    const wanted = search.value.trim().toLowerCase();
    const exact = (vertex: number): number => Number(labels[vertex].toLowerCase() === wanted);
    return byDegree
      .filter((vertex) => labels[vertex].toLowerCase().includes(wanted))
      .sort((a, b) => exact(b) - exact(a));
  };
  search.oninput = (): void => {
    const found = matches();
    if (search.value.trim() === "") return select(-1);
    if (found.length === 1) return select(found[0]);
    select(-1);
    detail.replaceChildren();
    write(
      detail,
      "p",
      found.length === 0 ? "No name has that in it." : `${found.length} names match. Enter selects the first.`,
    );
    listVertices(found.slice(0, MOST_MATCHES));
  };
  search.onkeydown = ({ key }): void => {
    if (key === "Enter" && matches().length > 0) select(matches()[0]);
  };
  return (vertex) => {
    svg.closest("details")?.setAttribute("open", "");
    select(vertex);
    detail.focus();
  };
}
