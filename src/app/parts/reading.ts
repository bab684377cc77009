/** The second step: how the files were read, and the ways to put that right. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Read, Reading, Refusal } from "../messages.js";
import type { State } from "../state.js";
import { choiceButtons, labelledMenu, menu } from "./fields.js";

type Use = "source" | "target" | "where" | "";

const USES: readonly (readonly [Use, string])[] = [
  ["", "not used"],
  ["source", "who names"],
  ["target", "who is named"],
  ["where", "yes if a tie"],
];
const ENCODINGS =
  "utf-8 utf-16le windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1256 gbk big5 shift_jis euc-kr".split(
    " ",
  );
const AUTOMATIC = ["", "work it out"] as const;

/** The columns' uses while the user is changing them, and they may not yet make a reading. */
let draft: { of: Read; uses: Use[] } | undefined;

function refusalPart(state: State, { message, choices }: Refusal): TemplateResult {
  return html`<div class="refusal" role="alert">
    <p><b>${choices.length > 0 ? "A question:" : "This could not be read:"}</b> ${message}</p>
    ${choiceButtons(choices, ({ options }) => state.reread({ ...state.reading, ...options }))}
  </div>`;
}

function columnsTable(state: State, read: Read, redraw: () => void): TemplateResult | typeof nothing {
  const { table } = read.preview ?? {};
  if (!table) return nothing;
  if (draft?.of !== read)
    draft = { of: read, uses: table.headings.map((_, at) => read.account?.columns?.[at]?.use ?? "") };
  const { uses } = draft;
  const positions = (use: Use): number[] => uses.flatMap((each, at) => (each === use ? at + 1 : []));
  const set = (column: number, use: Use): void => {
    if (use === "source" || use === "where") uses.forEach((each, at) => each === use && (uses[at] = ""));
    uses[column] = use;
    const columns = [...positions("source"), ...positions("target")];
    if (!uses.includes("source") || !uses.includes("target")) return redraw();
    const format = columns.length > 2 || read.account?.shape === "nominations" ? "adjlist" : undefined;
    state.reread({
      ...state.reading,
      format,
      columns,
      where: positions("where")[0],
      header: state.reading.header ?? table.headings.some((heading) => heading !== ""),
    });
  };
  const complete = uses.includes("source") && uses.includes("target");
  return html`<div class="scroll" tabindex="0" role="group" aria-label="The first rows, and each column's use">
      <table id="columns">
        <thead>
          <tr>
            ${table.headings.map((heading, at) => html`<th scope="col" class=${uses[at] ? "used" : ""}>${heading || `Column ${at + 1}`}<br />${menu(`Use of column ${at + 1}`, USES, uses[at], (use) => set(at, use as Use))}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${table.rows.map(
            (cells) =>
              html`<tr>
                ${table.headings.map((_, at) => html`<td>${cells[at]}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    ${complete || read.account?.shape === "matrix" ? nothing : html`<p class="quiet">Mark one column as who names, and one or more as who is named.</p>`}`;
}

function otherOptions(state: State, { preview, roll, account, refusal, formats }: Read): TemplateResult {
  const { reading } = state;
  const option = (
    label: string,
    key: keyof Reading,
    values: readonly (readonly [string, string])[],
  ): TemplateResult | typeof nothing =>
    values.length === 0
      ? nothing
      : labelledMenu(label, [AUTOMATIC, ...values], String((reading[key] as string | undefined) ?? ""), (value) =>
          state.reread({ ...reading, [key]: key === "header" && value ? value === "true" : value || undefined }),
        );
  const plain = (values: readonly string[] = []): [string, string][] => values.map((value) => [value, value]);
  const ids =
    roll?.headings.map((heading, at): [string, string] => [heading || String(at + 1), heading || `Column ${at + 1}`]) ??
    [];
  const own = reading.people === undefined || reading.people.name === state.network?.name;
  return html`<details ?open=${refusal !== undefined}>
    <summary>Other ways to read it</summary>
    ${option("Sheet with the ties", "sheet", plain(preview?.parts))}
    ${option("Sheet with the roll", "peopleSheet", plain(own ? preview?.parts : []))}
    ${option("The roll's column of names", "peopleId", ids)}
    ${option(
      "The first row is",
      "header",
      preview?.table
        ? [
            ["true", "a header"],
            ["false", "data"],
          ]
        : [],
    )}
    ${option("Format", "format", plain(formats))}
    ${option("Encoding", "encoding", plain(account?.format === "xlsx" ? [] : ENCODINGS))}
    <p><button type="button" @click=${() => state.reread({ people: reading.people })}>Undo my corrections</button></p>
  </details>`;
}

export function readingPart(state: State, redraw: () => void): TemplateResult | typeof nothing {
  const { network, read } = state;
  if (!network) return nothing;
  return html`<h2>2. How they were read</h2>
    <p role="status">${read ? read.counts : "Reading…"}</p>
    ${
      read
        ? html`${read.refusal === undefined ? nothing : refusalPart(state, read.refusal)}
            ${columnsTable(state, read, redraw)}
            <dl class="account">
              ${read.lines?.map(
                ([term, texts]) =>
                  html`<dt>${term}</dt>
                    <dd>${texts.join("; ")}</dd>`,
              )}
            </dl>
            ${otherOptions(state, read)}`
        : nothing
    }`;
}
