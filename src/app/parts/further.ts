/** Further questions about the plan: why this person, what else would do, and how another list compares. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Finding, Plan } from "../messages.js";
import type { Session } from "../session.js";
import { button, fileButton, type Part } from "./fields.js";

const typedIn = (id: string): string => (document.getElementById(id) as HTMLInputElement).value;

function findingPart({ lines, table }: Finding): TemplateResult {
  const rows = table?.rows.map(
    ([first, ...cells]) =>
      html`<tr>
        <th scope="row">${first}</th>
        ${cells.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  return html`<div id="finding" class="verdict optimal" tabindex="-1">
    ${
      table
        ? html`<table>
            <thead>
              <tr>
                ${table.head.map((title) => html`<th scope="col">${title}</th>`)}
              </tr>
            </thead>
            <tbody>
              ${rows}
            </tbody>
          </table>`
        : nothing
    }
    ${lines.map((line) => html`<p>${line}</p>`)}
  </div>`;
}

export function furtherPart(session: Session, { asked }: Plan): Part {
  const { finding, work } = session;
  if (asked.include)
    return html`<p class="quiet">
      “Why?” and the comparison with other lists are about plans in which nobody is kept.
    </p>`;
  const disabled = work !== undefined;
  const why = (event: Event): void => {
    event.preventDefault();
    if (typedIn("person").trim() !== "") void session.why(typedIn("person"));
  };
  const compare = (): Promise<void> => {
    const text = typedIn("own-list").trim();
    return session.compare(text === "" ? undefined : new File([`${text}\n`], "your list"));
  };
  return html`<details id="further" ?open=${finding !== undefined}>
    <summary>Ask why, see other plans, or compare a list of your own</summary>
    ${finding ? findingPart(finding) : nothing}
    <form class="controls" @submit=${why}>
      <label>Why, or why not, this person? <input id="person" autocomplete="off" /></label>
      <button ?disabled=${disabled}>Ask</button>
    </form>
    <p>${button("Find who is in every best plan, and other plans as good", () => session.explain(), { disabled })}</p>
    <label class="field"
      ><span>A list of your own, with one name on each line</span><textarea id="own-list" rows="3"></textarea>
    </label>
    <div class="controls">
      ${button("Compare", compare, { disabled })}${fileButton("Compare a file", (file) => session.compare(file))}
    </div>
  </details>`;
}
