/** The question, in plain words. */
import { html, nothing, type TemplateResult } from "lit-html";
import { OPTIONS } from "../../base/options.js";
import type { Direction } from "../../network/graph.js";
import type { Form } from "../inputs.js";
import type { Session } from "../session.js";
import { entry, labelledMenu, tick, type Choices } from "./fields.js";
import { choosablePart, shownPart } from "./people.js";

const DIRECTIONS_IN_WORDS: Choices = [
  ["both", "those they name or are named by"],
  ["out", "those they name"],
  ["in", "those who name them"],
  ["mutual", "those who name them back"],
];

type Typed = "budget" | "attendance" | "threshold" | "seconds" | "threads";

/** Solves, or goes to the first field that is at fault. */
function submit(session: Session): void {
  const field = document.querySelector<HTMLElement>("form [aria-invalid=true], form .ticks:has(+ .fault) input");
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
  void session.solve();
}

export function questionPart(session: Session): TemplateResult {
  const { form } = session.inputs;
  const { faults } = session.question;
  const set = (changes: Partial<Form>, field?: string): void =>
    session.change({ ...session.inputs, form: { ...session.inputs.form, ...changes } }, field);
  const field = (label: string, key: Typed, blank = ""): TemplateResult =>
    entry(label, form[key], (text) => set({ [key]: text }, key), { blank, fault: faults.get(key) });
  const submitted = (event: Event): void => {
    event.preventDefault();
    submit(session);
  };
  const isUnread = (session.read.value?.refusal ?? session.read.refusal) !== undefined;
  return html`<form class="screen" autocomplete="off" aria-label="Your question" @submit=${submitted}>
    <fieldset>
      <legend>What do you want?</legend>
      ${tick("Cover everyone, choosing as few as possible", !form.budgeted, () => set({ budgeted: false }), "question")}
      ${tick("Reach as many as possible with a budget", form.budgeted, () => set({ budgeted: true }), "question")}
      ${form.budgeted ? [field("How many can be chosen", "budget", "12 or 15%"), field("How many of the chosen will take part", "attendance")] : nothing}
    </fieldset>
    ${choosablePart(session, faults)}
    <fieldset>
      <legend>When is someone reached?</legend>
      ${field("Share of their contacts who must be chosen", "threshold")}
      ${labelledMenu("Their contacts are", DIRECTIONS_IN_WORDS, form.direction, (value) => set({ direction: value as Direction }))}
      ${tick("Someone who is chosen counts as reached", form.exemptChosen, (exemptChosen) => set({ exemptChosen }))}
    </fieldset>
    ${shownPart(session)}
    <details>
      <summary>Time and processors</summary>
      ${field("Search for at most this many seconds", "seconds", String(OPTIONS.timeLimit.default))}
      ${field("Processor cores to use", "threads", "all")}
    </details>
    <div class="go">
      <button class="main" ?disabled=${!session.inputs.files.network || isUnread || session.work !== undefined}>
        Solve
      </button>
    </div>
  </form>`;
}
