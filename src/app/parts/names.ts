/** The names that are not plainly one person's, and those that have been settled. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { TypedName } from "../../base/errors.js";
import { download } from "../../report/page/client-table.js";
import { aliasesFile } from "../aliases.js";
import { withAliases, withReading } from "../inputs.js";
import type { Session } from "../session.js";
import { button, fileButton, type Part } from "./fields.js";

const MOST_SHOWN = 200;
const MOST_ROWS_SHOWN = 6;

export function namesTable(session: Session, names: readonly TypedName[]): TemplateResult {
  const line = ({ typed, rows, ties, candidates }: TypedName, row = 0): TemplateResult => {
    const settle = (text: string, person: string): TemplateResult =>
      button(text, () => session.change(withAliases(session.inputs, [{ typed, person, row }])), {
        label: `${typed}${row ? ` in row ${row}` : ""} is ${text}`,
      });
    const where = row || `${rows.slice(0, MOST_ROWS_SHOWN).join(", ")}${rows.length > MOST_ROWS_SHOWN ? ", …" : ""}`;
    return html`<tr>
      <th scope="row">${row ? `${typed}, in one row` : typed}</th>
      <td>${where}</td>
      <td>${row ? "" : ties}</td>
      <td class="words">
        <div class="controls">${candidates.map((person) => settle(person, person))}${settle("Nobody", "")}</div>
      </td>
    </tr>`;
  };
  // Namesakes may be meant in different rows.
  const lines = names.flatMap((name) => [
    line(name),
    ...(name.candidates.length > 1 && name.rows.length > 1 ? name.rows.map((row) => line(name, row)) : []),
  ]);
  return html`<table id="names">
      <thead>
        <tr>
          ${["Typed", "Rows", "Ties"].map((title) => html`<th scope="col">${title}</th>`)}
          <th scope="col" class="words">Who is it?</th>
        </tr>
      </thead>
      <tbody>
        ${lines.slice(0, MOST_SHOWN)}
      </tbody>
    </table>
    ${lines.length > MOST_SHOWN ? html`<p>More follow once these are settled.</p>` : nothing}`;
}

export function aliasesPart(session: Session, hasRoll: boolean): Part {
  const { inputs } = session;
  const { aliases = [] } = inputs.reading;
  if (!hasRoll && aliases.length === 0) return nothing;
  const items = aliases.map((alias) => {
    const { typed, person, row } = alias;
    const takeBack = (): void =>
      session.change(withReading(inputs, { aliases: aliases.filter((other) => other !== alias) }));
    return html`<li>
      “${typed}”${row ? ` in row ${row}` : ""} is ${person || "nobody"}.
      ${button("Take back", takeBack, { label: `Take back ${typed}`, kind: "link" })}
    </li>`;
  });
  return html`<h3>Names that you have settled</h3>
    ${
      items.length > 0
        ? html`<ul>
            ${items}
          </ul>`
        : nothing
    }
    <div class="controls">
      ${button("Download the aliases", () => download("aliases.csv", aliasesFile(aliases)), { disabled: aliases.length === 0 })}
      ${fileButton("Load aliases", (file) => session.loadAliases(file))}
    </div>`;
}
