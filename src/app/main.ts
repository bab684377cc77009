/** The entry point of the app's page. It draws the session, and leaves all work to the driver. */
import { html, nothing, render, type TemplateResult } from "lit-html";
import { unpacked } from "../platform/browser/unpacked.js";
import { download } from "../report/page/client-table.js";
import { runView } from "../report/page/client-view.js";
import { conditionOn, NO_INPUTS, withPeople } from "./inputs.js";
import { Link } from "./link.js";
import type { Finding, View } from "./messages.js";
import { button, choiceButtons, sentence, type Part } from "./parts/fields.js";
import { droppedPart, filesPart } from "./parts/files.js";
import { progressPart } from "./parts/progress.js";
import { questionPart } from "./parts/question.js";
import { readingPart } from "./parts/reading.js";
import { resultPart } from "./parts/result.js";
import { welcomePart } from "./parts/welcome.js";
import { Session, type Notice, type Work } from "./session.js";

/** Progress can come hundreds of times a second. */
const REDRAW_MILLISECONDS = 50;

const embeddedText = (id: string): string => document.getElementById(id)?.textContent ?? "";
const driver = unpacked(embeddedText("driver")).then((bytes) => new TextDecoder().decode(bytes));
const link = new Link(driver);
const session = new Session(link, scheduleRedraw, download);

let timer: ReturnType<typeof setTimeout> | undefined;
/** Files that were dropped outside the two fields, until the user has said what they are. */
let dropped: readonly File[] = [];
let shown: { view?: View; notice?: Notice; finding?: Finding; work?: Work } = {};
let listening = new AbortController();

function scheduleRedraw(): void {
  if (session.work?.points.length) timer ??= setTimeout(redraw, REDRAW_MILLISECONDS);
  else queueMicrotask(redraw);
}

async function trySchool(): Promise<void> {
  const [network, people] = ["survey", "roll"].map(
    (name) => new File([JSON.parse(embeddedText(`school-${name}`)) as string], `${name}.csv`),
  );
  const [criterion] = (await link.ask("read", { network, people })).criteria;
  await session.open({ network, people }, (inputs) => ({
    ...withPeople(inputs, { conditions: [conditionOn(criterion)], show: ["Year", "Sex"] }),
    form: { ...NO_INPUTS.form, budgeted: true },
  }));
}

function noticePart(): Part {
  const { notice } = session;
  if (!notice) return nothing;
  return html`<div
    id="message"
    class="screen ${notice.isFault ? "refusal" : "note"}"
    role=${notice.isFault ? "alert" : "status"}
    tabindex="-1"
  >
    <p>${sentence(notice.message)}</p>
    ${choiceButtons(session, notice)}
  </div>`;
}

function page(): TemplateResult {
  const { network, people } = session.inputs.files;
  const forget = (): void => {
    dropped = [];
    redraw();
  };
  return html`<header class="screen">
      <p><b class="brand">◆ mpids</b> <span class="quiet">peer leaders, with a proof</span></p>
      ${button("Undo", () => session.undo(), { disabled: !session.canUndo })}
    </header>
    <main>
      <div class="screen">
        ${(network ?? people) ? nothing : welcomePart(() => void trySchool())}${filesPart(session)}
        ${droppedPart(session, dropped, forget)}${network ? readingPart(session, redraw) : noticePart()}
      </div>
      ${
        network
          ? html`<div class="desk">
              ${questionPart(session)}
              <section class="plan" aria-label="The plan">
                ${noticePart()}${progressPart(session)}${resultPart(session)}
              </section>
            </div>`
          : nothing
      }
    </main>`;
}

/** The focus goes to what is new. Where its element has gone, it goes to the nearest thing that is left to do. */
function moveFocus(before: Element | null, wasInReading: boolean, news: readonly string[]): void {
  const isLost = before !== null && before !== document.body && (!before.isConnected || before.matches(":disabled"));
  const reading = ["#reading-step [role=alert]", "#reading-step summary"];
  const fallbacks = [...(wasInReading ? reading : []), "#stop", "#result", ...reading, "#network"];
  const target = [...news, ...(isLost ? fallbacks : [])]
    .map((place) => document.querySelector<HTMLElement>(place))
    .find(Boolean);
  target?.focus({ preventScroll: true });
  // A plan is taller than the window, and is read from its top.
  const { top = 0 } = target?.getBoundingClientRect() ?? {};
  if (top < 0 || top > innerHeight * 0.8) (target?.closest(".plan") ?? target)?.scrollIntoView();
}

function redraw(): void {
  clearTimeout(timer);
  timer = undefined;
  const before = document.activeElement;
  const wasInReading = Boolean(before?.closest("#reading-step"));
  render(page(), document.getElementById("app") as HTMLElement);
  const { notice, finding, current, work } = session;
  const view = current && session.view.value;
  const isNew = {
    "#stop": work !== shown.work,
    "#message": notice !== shown.notice,
    "#finding": finding !== shown.finding,
  };
  moveFocus(
    before,
    wasInReading,
    Object.entries(isNew).flatMap(([place, is]) => (is ? place : [])),
  );
  if (view !== shown.view) {
    listening.abort();
    listening = new AbortController();
    const why = { text: "Why?", act: (label: string) => void session.why(label) };
    const exclude = { text: "Exclude", act: (label: string) => void session.exclude(label) };
    if (view) runView(view.data, current.asked.include ? [exclude] : [why, exclude], listening.signal);
  }
  shown = { view, notice, finding, work };
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  dropped = [...(event.dataTransfer?.files ?? [])];
  redraw();
  document.querySelector<HTMLElement>("[role=alert]")?.focus();
});
redraw();
