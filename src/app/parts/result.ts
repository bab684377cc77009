/** The plan, in the view that `--report` writes, and its files. One that is out of date shows no names. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { counted } from "../../base/words.js";
import { download } from "../../report/page/client-table.js";
import { commandFor } from "../command.js";
import type { Download, Plan } from "../messages.js";
import type { Session } from "../session.js";
import { button, sentence, type Part } from "./fields.js";
import { furtherPart } from "./further.js";

const DOWNLOADS: readonly (readonly [Download, string])[] = [
  ["chosen.xlsx", "Workbook"],
  ["result.json", "JSON"],
  ["report.html", "Page with names"],
  ["report-without-names.html", "Page without names"],
];

function downloads(session: Session, { asked }: Plan): TemplateResult {
  const disabled = !session.current || session.work !== undefined;
  return html`<div class="controls downloads" role="group" aria-label="Downloads">
    <span class="quiet">Download</span>
    ${DOWNLOADS.map(([name, text]) => button(text, () => session.save(name), { disabled }))}
    ${button("Certificate", () => session.certify(), { disabled: disabled || asked.attendance !== undefined })}
  </div>`;
}

function commandPart(session: Session, plan: Plan): TemplateResult {
  const { text, files } = commandFor(plan, session.inputs.people.show);
  const copy = (): void => {
    // Where the clipboard is closed to a page, the selected text can still be copied by hand.
    getSelection()?.selectAllChildren(document.getElementById("command") as HTMLElement);
    void navigator.clipboard?.writeText(text).catch(() => {});
  };
  const outcome =
    plan.result.status === "optimal"
      ? "It proves the same figure, perhaps with other people."
      : "This search was cut short, so another may end with other figures.";
  return html`<div class="screen">
    <h2>Passing it on</h2>
    <p>
      The workbook and the JSON have names. A certificate lets others check the bound, and has everyone's ties: with
      their names, unless there is a roll.
      ${plan.asked.attendance === undefined ? "Making it repeats the search." : "There is none where some of the chosen may stay away."}
    </p>
    <p>This command asks the same question${files.length > 0 ? ", with these files beside yours" : ""}. ${outcome}</p>
    <pre id="command">${text}</pre>
    <div class="controls">
      ${button("Copy the command", copy)}${files.map((file) => button(file.name, () => download(file.name, file)))}
    </div>
  </div>`;
}

function outOfDate(session: Session, plan: Plan): TemplateResult {
  return html`<div id="result" class="refusal" tabindex="-1">
    <p>
      <b>This plan is out of date.</b> It answers an earlier question, so its names are hidden and its downloads are
      off.
    </p>
    <p>${plan.headline}</p>
    <div class="controls screen">${button("Go back to its question", () => session.restoreQuestion())}</div>
  </div>`;
}

function keptPart(session: Session, { asked: { include } }: Plan): Part {
  return include
    ? html`<p>
        ${counted(include.length, "leader was", "leaders were")} kept, so a better plan may exist.
        ${button("Let them change too", () => session.solveAfresh(), { disabled: session.work !== undefined })}
      </p>`
    : nothing;
}

export function resultPart(session: Session): Part {
  const { plan, current, work, view } = session;
  if (!plan)
    return work
      ? nothing
      : html`<p class="empty">Say what you want, and press Solve. The plan and its picture will appear here.</p>`;
  const waiting = view.value
    ? nothing
    : html`<p class="quiet">${view.refusal ? sentence(view.refusal.message) : "Drawing the rest…"}</p>`;
  // The view is made by `markup`, in which whatever comes from the user's files is escaped.
  return html`<div class="screen tools">
      ${downloads(session, plan)}${current ? [keptPart(session, plan), furtherPart(session, plan)] : nothing}
    </div>
    ${
      current
        ? html`<div id="result" tabindex="-1">
              ${keyed(view.value, unsafeHTML(view.value?.html ?? plan.verdict))}${waiting}
            </div>
            ${commandPart(session, plan)}`
        : outOfDate(session, plan)
    }`;
}
