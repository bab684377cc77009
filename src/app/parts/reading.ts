/** How the files were read, and the ways to put that right. Once it is settled, it is one line. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { Refusal } from "../../base/errors.js";
import { withoutCorrections, withReading, type Reading } from "../inputs.js";
import type { Read } from "../messages.js";
import type { Session } from "../session.js";
import { button, choiceButtons, labelledMenu, menu, sentence, type Choices, type Part } from "./fields.js";
import { swapFiles } from "./files.js";
import { aliasesPart, namesTable } from "./names.js";

type Use = "source" | "target" | "where" | "";

const USES: Choices = [
  ["", "not used"],
  ["source", "who names"],
  ["target", "who is named"],
  ["where", "yes if a tie"],
];
const UNSETTLED_USES: Choices = [["", "not said"], ...USES.slice(1)];
const HEADERS: Choices = [
  ["true", "a header"],
  ["false", "data"],
];
const ENCODINGS =
  "utf-8 utf-16le windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1256 gbk big5 shift_jis euc-kr".split(
    " ",
  );

/** The columns' uses while the user is changing them, and they may not yet make a reading. */
let draft: { of: Read; uses: Use[] } | undefined;
/** While the same files are read again, their last reading stays on the screen, and so does the focus in it. */
let last: { files: unknown; read: Read } | undefined;

function refusalPart(session: Session, refusal: Refusal): TemplateResult {
  const { message, choices, names } = refusal;
  const { people } = session.inputs.files;
  return html`<div class="refusal" role="alert" tabindex="-1">
    <p><b>${choices.length > 0 ? "A question:" : "This could not be read:"}</b> ${sentence(message)}</p>
    ${names ? namesTable(session, names) : nothing}${choiceButtons(session, refusal)}
    ${names ? nothing : html`<p>Is the first file the roll? ${button(people ? "Swap the two files" : "Move it to People", () => swapFiles(session))}</p>`}
  </div>`;
}

function columnsTable(session: Session, read: Read, redraw: () => void): Part {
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
    const { inputs } = session;
    const format = columns.length > 2 || read.account?.shape === "nominations" ? "adjlist" : undefined;
    const header = inputs.reading.header ?? table.headings.some((heading) => heading !== "");
    session.change(withReading(inputs, { format, columns, where: positions("where")[0], header }));
  };
  const menuOf = (at: number): TemplateResult =>
    menu(`Use of column ${at + 1}`, read.account ? USES : UNSETTLED_USES, uses[at], (use) => set(at, use as Use));
  const complete = uses.includes("source") && uses.includes("target");
  return html`<div class="scroll" tabindex="0" role="group" aria-label="The first rows, and each column's use">
      <table id="columns">
        <thead>
          <tr>
            ${table.headings.map((heading, at) => html`<th scope="col" class=${uses[at] ? "used" : ""}>${heading || `Column ${at + 1}`}<br />${menuOf(at)}</th>`)}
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

function otherWays(session: Session, { preview, roll, sheets, formats }: Read): TemplateResult {
  const { inputs } = session;
  const { reading, files } = inputs;
  const option = (label: string, key: keyof Reading, values: Choices): Part => {
    const set = (value: string): void =>
      session.change(withReading(inputs, { [key]: key === "header" && value ? value === "true" : value || undefined }));
    const value = String((reading[key] as string | undefined) ?? "");
    return values.length === 0 ? nothing : labelledMenu(label, [["", "work it out"], ...values], value, set);
  };
  const plain = (values: readonly string[]): Choices => values.map((value) => [value, value]);
  const encodings = (file?: File): Choices => plain(file && !/\.xls[xm]$/i.test(file.name) ? ENCODINGS : []);
  const ids = roll?.headings.map((heading, at) => [heading || String(at + 1), heading || `Column ${at + 1}`] as const);
  return html`<h3>Other ways to read it</h3>
    <div class="ways">
      ${option("Sheet with the ties", "sheet", plain(sheets.network))}
      ${option("Encoding of the ties", "encoding", encodings(files.network))}
      ${option("The first row is", "header", preview?.table ? HEADERS : [])}${option("Format", "format", plain(formats))}
      ${option("Sheet with the roll", "peopleSheet", plain(sheets.people))}
      ${option("Encoding of the roll", "peopleEncoding", encodings(files.people))}
      ${option("The roll's column of names", "peopleId", ids ?? [])}
    </div>
    <div class="controls">
      ${button("Drop my corrections", () => session.change(withoutCorrections(inputs)))}
      ${button("Swap the files", () => swapFiles(session))}
    </div>`;
}

export function readingPart(session: Session, redraw: () => void): Part {
  const { files } = session.inputs;
  if (!files.network) return nothing;
  const { value, refusal: failure } = session.read;
  if (value) last = { files, read: value };
  const read = last?.files === files ? last.read : undefined;
  const refusal = failure ?? read?.refusal;
  const dropped = value?.account?.roll?.offRoll.length;
  const status = value?.counts ?? ((value ?? failure) ? "The files are not read yet." : "Reading…");
  const account = read?.lines?.map(
    ([term, texts]) =>
      html`<dt>${term}</dt>
        <dd>${texts.join("; ")}</dd>`,
  );
  const details = html`<details>
    <summary>
      <span role="status"
        >${status}${dropped ? ` ${dropped === 1 ? "One name is" : `${dropped} names are`} off the roll.` : ""}</span
      >
      <span class="more">Check or correct</span>
    </summary>
    ${
      read
        ? html`${refusal && !refusal.names ? nothing : columnsTable(session, read, redraw)}
          ${account ? html`<dl class="account">${account}</dl>` : nothing}
          ${aliasesPart(session, read.roll !== undefined)}${otherWays(session, read)}`
        : nothing
    }
  </details>`;
  return html`<section id="reading-step" aria-label="How the files were read" aria-busy=${!value && !failure}>
    ${refusal ? refusalPart(session, refusal) : nothing}${read && refusal && !refusal.names ? columnsTable(session, read, redraw) : nothing}
    ${keyed(files, details)}
  </section>`;
}
