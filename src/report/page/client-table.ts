/** Runs in the browser: the table of chosen vertices. */
import { csvCell } from "../../base/csv.js";
import type { PageData } from "./data.js";

export function runTable(data: PageData, select?: (vertex: number) => void): void {
  const ROWS_PER_PAGE = 25;
  const ROWS_IN_PRINT = 2000;
  const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const table = byId<HTMLTableElement>("chosen");
  const filter = byId<HTMLInputElement>("filter");
  const [previous, next] = [byId<HTMLButtonElement>("previous"), byId<HTMLButtonElement>("next")];
  const headers = [...table.querySelectorAll("th")];
  const numbers = [data.degree, data.has, data.needs, ...(data.cost ? [data.cost] : [])];
  const all = data.labels.map((_, vertex) => vertex).filter((vertex) => data.drawing?.chosen[vertex] ?? true);
  const collator = new Intl.Collator(undefined, { numeric: true });
  let rows = all;
  let first = 0;

  function show(count = ROWS_PER_PAGE): void {
    const body = table.tBodies[0];
    body.replaceChildren();
    for (const vertex of rows.slice(first, first + count)) {
      const row = body.insertRow();
      const name = row.insertCell().appendChild(document.createElement(select ? "button" : "span"));
      name.textContent = data.labels[vertex];
      name.onclick = (): void => select?.(vertex);
      for (const values of numbers)
        row.insertCell().textContent = values[vertex].toLocaleString("en", { maximumFractionDigits: 12 });
    }
    const last = Math.min(rows.length, first + count);
    byId("range").textContent =
      rows.length === 0
        ? "No chosen vertex matches."
        : `Rows ${first + 1}–${last} of ${rows.length.toLocaleString("en")}`;
    previous.disabled = first === 0;
    next.disabled = last === rows.length;
  }

  function refilter(): void {
    const wanted = filter.value.trim().toLowerCase();
    rows = all.filter((vertex) => data.labels[vertex].toLowerCase().includes(wanted));
    first = 0;
    show();
  }

  function sortBy(column: number): void {
    const before = headers[column].getAttribute("aria-sort");
    const sign = before === "ascending" || (before === null && column > 0) ? -1 : 1;
    for (const header of headers) header.removeAttribute("aria-sort");
    headers[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const values = numbers[column - 1];
    all.sort(
      (a, b) => sign * (column === 0 ? collator.compare(data.labels[a], data.labels[b]) : values[a] - values[b]),
    );
    refilter();
  }

  function turn(by: number): void {
    first += by * ROWS_PER_PAGE;
    show();
  }

  headers.forEach((header, column) => header.addEventListener("click", () => sortBy(column)));
  filter.oninput = refilter;
  previous.onclick = (): void => turn(-1);
  next.onclick = (): void => turn(1);
  addEventListener("beforeprint", () => {
    first = 0;
    show(ROWS_IN_PRINT);
  });
  addEventListener("afterprint", () => show());
  byId("download").onclick = (): void => {
    const head = ["Id", "Neighbours", "Has", "Needs", ...(data.cost ? ["Cost"] : [])];
    const lines = [head, ...all.map((vertex) => [data.labels[vertex], ...numbers.map((values) => values[vertex])])];
    const link = document.createElement("a");
    link.href = URL.createObjectURL(
      new Blob(["\ufeff", lines.map((cells) => `${cells.map(csvCell).join(",")}\n`).join("")], { type: "text/csv" }),
    );
    link.download = "chosen.csv";
    link.click();
  };
  sortBy(1);
}
