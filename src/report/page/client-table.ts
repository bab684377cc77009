/** Runs in the browser: the table of the chosen. */
import { csvLine } from "../../base/csv.js";
import type { PageData } from "./data.js";

const ROWS_PER_PAGE = 25;
/** A plan is read as a whole. */
const PEOPLE_PER_PAGE = 100;
const ROWS_IN_PRINT = 2000;

export interface RowAction {
  readonly text: string;
  readonly act: (label: string) => void;
}

interface Links {
  readonly select?: (vertex: number) => void;
  readonly actions?: readonly RowAction[];
  readonly signal?: AbortSignal;
}

export function runTable(
  { people }: PageData,
  { vertices, headings, rows: cells, shown }: NonNullable<PageData["table"]>,
  { select, actions = [], signal }: Links,
): void {
  const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
  const table = byId<HTMLTableElement>("chosen");
  const filter = byId<HTMLInputElement>("filter");
  const [previous, next] = [byId<HTMLButtonElement>("previous"), byId<HTMLButtonElement>("next")];
  const headers = [...table.querySelectorAll("th")];
  const perPage = people ? PEOPLE_PER_PAGE : ROWS_PER_PAGE;
  const all = cells.map((values, at) => ({ label: String(values[0]), vertex: vertices?.[at], values }));
  const collator = new Intl.Collator(undefined, { numeric: true });
  let rows = all;
  let first = 0;
  if (actions.length > 0) table.tHead?.rows[0].insertCell().classList.add("hint");

  function show(listed = rows.slice(first, first + perPage)): void {
    const body = table.tBodies[0];
    body.replaceChildren();
    for (const { label, vertex, values } of listed) {
      const row = body.insertRow();
      const name = row.insertCell().appendChild(document.createElement(select && vertices ? "button" : "span"));
      name.textContent = label;
      if (vertex !== undefined) name.onclick = (): void => select?.(vertex);
      values.slice(1, shown + 1).forEach((value, column) => {
        const words = typeof value === "string";
        const cell = Object.assign(row.insertCell(), {
          textContent: words ? value : value.toLocaleString("en", { maximumFractionDigits: 12 }),
          className: words ? "words" : "",
        });
        // A narrow screen shows each row as a card, without the headings above.
        cell.dataset.heading = headings[column];
      });
      const buttons = actions.map(({ text, act }) =>
        Object.assign(document.createElement("button"), {
          textContent: text,
          ariaLabel: `${text} ${label}`,
          onclick: () => act(label),
        }),
      );
      if (buttons.length > 0) Object.assign(row.insertCell(), { className: "hint actions" }).append(...buttons);
    }
    const last = Math.min(rows.length, first + perPage);
    byId("range").textContent =
      rows.length === 0
        ? "None of the chosen matches."
        : `Rows ${first + 1}–${last} of ${rows.length.toLocaleString("en")}`;
    previous.disabled = first === 0;
    next.disabled = last === rows.length;
    previous.hidden = next.hidden = all.length <= perPage;
  }

  function refilter(): void {
    const wanted = filter.value.trim().toLowerCase();
    rows = all.filter(({ label }) => label.toLowerCase().includes(wanted));
    first = 0;
    show();
  }

  function sortBy(column: number): void {
    const before = headers[column].getAttribute("aria-sort");
    const numeric = typeof all[0]?.values[column] === "number";
    const sign = before === "ascending" || (before === null && numeric) ? -1 : 1;
    for (const header of headers) header.removeAttribute("aria-sort");
    headers[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    all.sort(
      ({ values: { [column]: a } }, { values: { [column]: b } }) =>
        sign * (numeric ? Number(a) - Number(b) : collator.compare(String(a), String(b))),
    );
    refilter();
  }

  function turn(by: number): void {
    first += by * perPage;
    show();
  }

  headers.forEach((header, column) => header.addEventListener("click", () => sortBy(column)));
  filter.oninput = refilter;
  previous.onclick = (): void => turn(-1);
  next.onclick = (): void => turn(1);
  // A printed plan is whole, whatever the filter and the page.
  const print = (): void => {
    show(all.slice(0, ROWS_IN_PRINT));
    byId("range").textContent =
      all.length > ROWS_IN_PRINT ? `The first ${ROWS_IN_PRINT} of ${all.length.toLocaleString("en")}` : "";
  };
  addEventListener("beforeprint", print, { signal });
  addEventListener("afterprint", () => show(), { signal });
  byId("download").onclick = (): void => {
    // As in `--output`, the first three columns say that these are the chosen, whatever the roll's own say.
    const lines = [
      ["Id", "Label", "Chosen", ...headings],
      ...all.map(({ values: [label, ...rest] }) => [label, label, 1, ...rest]),
    ];
    download("chosen.csv", new Blob(["\ufeff", ...lines.map(csvLine)], { type: "text/csv" }));
  };
  sortBy(people ? 0 : 1);
}

export function download(name: string, content: Blob): void {
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name }).click();
}
