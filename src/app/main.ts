/** The entry point of the app's page. It draws the state, and leaves all work to the driver. */
import { html, nothing, render } from "lit-html";
import { unpacked } from "../platform/browser/unpacked.js";
import { runView } from "../report/page/client-view.js";
import { Link } from "./link.js";
import type { View } from "./messages.js";
import { choiceButtons, sentence } from "./parts/fields.js";
import { dropped, filesPart } from "./parts/files.js";
import { progressPart } from "./parts/progress.js";
import { questionPart } from "./parts/question.js";
import { readingPart } from "./parts/reading.js";
import { resultPart } from "./parts/result.js";
import { State } from "./state.js";

/** Progress can come hundreds of times a second. */
const REDRAW_MILLISECONDS = 50;

const embeddedText = (id: string): string => document.getElementById(id)?.textContent ?? "";
const driver = unpacked(embeddedText("driver")).then((bytes) => new TextDecoder().decode(bytes));
const state = new State(
  new Link(driver),
  () => (timer ??= setTimeout(redraw, state.points?.length ? REDRAW_MILLISECONDS : 0)),
);

let timer: ReturnType<typeof setTimeout> | undefined;
let shown: { view?: View; searching: boolean; listening: AbortController } = {
  searching: false,
  listening: new AbortController(),
};

function school(): [survey: File, roll: File] {
  const [survey, roll] = ["survey", "roll"].map(
    (name) => new File([JSON.parse(embeddedText(`school-${name}`)) as string], `${name}.csv`),
  );
  return [survey, roll];
}

function redraw(): void {
  clearTimeout(timer);
  timer = undefined;
  const { message, outcome, points } = state;
  render(
    html`<div class="screen">
        ${filesPart(state, school)}${readingPart(state, redraw)}${questionPart(state, redraw)}${progressPart(state)}
        ${
          message
            ? html`<div id="message" class="refusal" role="alert" tabindex="-1">
                <p>${sentence(message)}</p>
                ${choiceButtons(state.choices, (choice) => state.choose(choice))}
              </div>`
            : nothing
        }
      </div>
      ${resultPart(state)}`,
    document.getElementById("app") as HTMLElement,
  );
  const [view, searching] = [outcome?.view, points !== undefined];
  // The button that was pressed is gone or disabled, so the focus moves on with the work.
  if (searching !== shown.searching)
    document.querySelector<HTMLElement>(searching ? "#stop" : "#message, #result")?.focus();
  if (view !== shown.view) {
    shown.listening.abort();
    shown.listening = new AbortController();
    if (view) runView(view.data, { text: "Exclude", act: (label) => state.exclude(label) }, shown.listening.signal);
  }
  shown = { ...shown, view, searching };
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  dropped(state, [...(event.dataTransfer?.files ?? [])]);
});
redraw();
