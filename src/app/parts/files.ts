/** The two files, and where one goes that is dropped beside them. */
import { html, nothing, type TemplateResult } from "lit-html";
import { withFiles, type Slot } from "../inputs.js";
import type { Session } from "../session.js";
import { button, picking, type Part } from "./fields.js";

const SLOTS: Readonly<Record<Slot, readonly [label: string, help: string]>> = {
  network: ["Network", "Who is tied to whom: a survey's export, a workbook, a list of ties, GraphML and others."],
  people: ["People", "If you have one, the roll: a row for each person, with their class, consent and so on."],
};

export function swapFiles(session: Session): void {
  const { network, people } = session.inputs.files;
  session.change(withFiles(session.inputs, { network: people, people: network }));
}

function field(session: Session, slot: Slot): TemplateResult {
  const [[label, help], file] = [SLOTS[slot], session.inputs.files[slot]];
  const take = (given: File | undefined): Promise<void> => session.open({ [slot]: given });
  const drop = (event: DragEvent): void => {
    if (event.dataTransfer?.files.length !== 1) return;
    event.preventDefault();
    event.stopPropagation();
    void take(event.dataTransfer.files[0]);
  };
  return html`<div class="drop ${file ? "filled" : ""}" @drop=${drop}>
    <label for=${slot}><b>${label}</b></label>
    <span id="${slot}-name" class=${file ? "name" : "quiet"}>${file?.name ?? help}</span>
    <span class="controls">
      <span class="button pick"
        ><span aria-hidden="true">${file ? "Change" : "Pick or drop a file"}</span
        ><input id=${slot} type="file" aria-describedby="${slot}-name" @change=${picking(take)}
      /></span>
      ${file ? button("Remove", () => take(undefined), { label: `Remove ${file.name}` }) : nothing}
    </span>
  </div>`;
}

export function filesPart(session: Session): TemplateResult {
  return html`<section class="pair" aria-label="Your files">
    ${field(session, "network")}${field(session, "people")}
  </section>`;
}

/** A file's name says nothing certain of what it holds, so the user is asked. */
export function droppedPart(session: Session, files: readonly File[], done: () => void): Part {
  if (files.length === 0) return nothing;
  const [first, second] = files;
  const place = (text: string, given: Partial<Record<Slot, File>>): TemplateResult =>
    button(text, () => {
      done();
      void session.open(given);
    });
  const ways = second
    ? [first, second].map((network) => {
        const people = network === first ? second : first;
        return place(`${network.name} has the ties, and ${people.name} is the roll`, { network, people });
      })
    : [place("It has the ties", { network: first }), place("It is the roll", { people: first })];
  return html`<div class="refusal" role="alert" tabindex="-1">
    <p>
      ${files.length > 2 ? "Drop one or two files at a time." : second ? "Which file is which?" : `What is ${first.name}?`}
    </p>
    <div class="controls">${files.length > 2 ? nothing : ways}${button("Cancel", done)}</div>
  </div>`;
}
