/** The last step: the result in the view that `--report` writes, and its files. */
import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { setAsLines } from "../../io/write/set.js";
import { download } from "../../report/page/client-table.js";
import { commandFor, SET_FILES } from "../command.js";
import type { Download } from "../messages.js";
import type { State } from "../state.js";

const DOWNLOADS: readonly (readonly [Download, string])[] = [
  ["chosen.xlsx", "Workbook"],
  ["result.json", "JSON"],
  ["report.html", "Page with names"],
  ["report-without-names.html", "Page without names"],
];

export function resultPart(state: State): TemplateResult | typeof nothing {
  const { outcome, points } = state;
  if (!outcome) return nothing;
  const { network, options, verdict, view } = outcome;
  const command = commandFor(network, options);
  const lists = (["include", "exclude"] as const).filter((key) => options[key]?.length);
  const saveList = (key: "include" | "exclude"): void =>
    download(SET_FILES[key], new Blob([setAsLines(options[key] ?? [])]));
  const copy = ({ target }: Event): void => {
    // Where the clipboard is closed to a page, the selected text can still be copied by hand.
    getSelection()?.selectAllChildren(document.getElementById("command") as HTMLElement);
    navigator.clipboard?.writeText(command).then(
      () => (target as HTMLElement).classList.add("done"),
      () => {},
    );
  };
  // The view is made by `markup`, in which whatever comes from the user's files is escaped.
  return html`<div id="result" tabindex="-1">
      ${keyed(view, unsafeHTML(view?.html ?? verdict))}${view ? nothing : html`<p class="quiet">Drawing the rest…</p>`}
    </div>
    <div class="screen">
      <h2>Take it with you</h2>
      <div class="controls">
        ${DOWNLOADS.map(([name, text]) => html`<button ?disabled=${points !== undefined} @click=${() => state.save(name)}>${text}</button>`)}
        <button ?disabled=${points !== undefined || options.attendance !== undefined} @click=${() => state.certify()}>
          Certificate
        </button>
      </div>
      <p class="quiet">
        The workbook and the JSON have names. A certificate lets others check the bound, and has everyone's ties: with
        their names, unless there is a roll.
        ${options.attendance === undefined ? "Making it repeats the search." : "There is none where some of the chosen may stay away."}
      </p>
      <p>This command repeats the run${lists.length > 0 ? ", with these files beside yours" : ""}:</p>
      <pre id="command">${command}</pre>
      <div class="controls">
        <button @click=${copy}>Copy the command</button
        >${lists.map((key) => html`<button @click=${() => saveList(key)}>${SET_FILES[key]}</button>`)}
      </div>
    </div>`;
}
