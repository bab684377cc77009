/** The third step: the question, in plain words. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Direction } from "../../network/graph.js";
import type { Question, State } from "../state.js";
import { entry, labelledMenu, tick } from "./fields.js";

const DIRECTIONS_IN_WORDS: readonly (readonly [Direction, string])[] = [
  ["both", "those they name, and those who name them"],
  ["out", "those they name"],
  ["in", "those who name them"],
  ["mutual", "those they name who name them back"],
];

export function questionPart(state: State, redraw: () => void): TemplateResult {
  const { question, read, network, points, excluded } = state;
  const { budgeted, eligible, balance } = question;
  const set =
    <Key extends keyof Question>(key: Key) =>
    (value: Question[Key]): void => {
      question[key] = value;
      redraw();
    };
  const changing =
    <T>(change: (value: T) => unknown) =>
    (value: T): void => {
      change(value);
      redraw();
    };
  const submit = (event: Event): void => {
    event.preventDefault();
    void state.solve();
  };
  const flags = [...new Set([...(read?.roll?.flags ?? []), ...eligible])];
  const groups = [
    ...new Set([...(read?.roll?.groups ?? []).filter((column) => !eligible.has(column)), ...balance.keys()]),
  ];
  const shown = (read?.roll?.headings ?? []).filter((heading) => heading !== "" && heading !== read?.account?.roll?.id);
  const quota = (column: string): TemplateResult =>
    html`${tick(
      `Choose from every group of ${column}`,
      balance.has(column),
      changing((on) => (on ? balance.set(column, budgeted ? "" : "1") : balance.delete(column))),
    )}
    ${
      balance.has(column)
        ? entry(
            `At least this many of each ${column}`,
            balance.get(column) ?? "",
            changing((count) => balance.set(column, count.trim())),
            budgeted ? "(blank for its share)" : "",
          )
        : nothing
    }`;
  return html`<h2>${network ? "3" : "2"}. Your question</h2>
    <form autocomplete="off" @submit=${submit}>
      <fieldset>
        <legend>What do you want?</legend>
        ${tick("Cover everyone, choosing as few as possible", !budgeted, () => set("budgeted")(false), "question")}
        ${tick("Reach as many as possible with a budget", budgeted, () => set("budgeted")(true), "question")}
        ${
          budgeted
            ? html`${entry("How many can be chosen", question.budget, set("budget"), "(a number, or a share such as 15%)")}
              ${entry("How many of the chosen will take part", question.attendance, set("attendance"), "%")}`
            : nothing
        }
      </fieldset>
      <fieldset>
        <legend>When is someone reached?</legend>
        ${entry("Share of their contacts who must be chosen", question.threshold, set("threshold"), "%")}
        ${labelledMenu("Their contacts are", DIRECTIONS_IN_WORDS, question.direction, (value) => set("direction")(value as Direction))}
        ${tick("Someone who is chosen counts as reached", question.exemptChosen, set("exemptChosen"))}
      </fieldset>
      <fieldset>
        <legend>Who can be chosen?</legend>
        ${flags.map((column) =>
          tick(
            /[<=>]/.test(column) ? `Only those with ${column}` : `Only those with yes under ${column}`,
            eligible.has(column),
            changing((on) => (on ? eligible.add(column) : eligible.delete(column))),
          ),
        )}
        ${flags.length > 0 && eligible.size === 0 ? tick("Anyone, whatever those columns say", question.allEligible, set("allEligible")) : nothing}
        ${groups.map(quota)}
        ${read?.roll ? nothing : html`<p class="quiet">Anyone. With a roll, you can keep to those who consented, and choose from every class.</p>`}
        ${excluded.map((label) => html`<p>${label} is excluded. <button type="button" aria-label="Allow ${label} again" @click=${() => state.allow(label)}>Allow again</button></p>`)}
      </fieldset>
      ${
        shown.length > 0
          ? html`<fieldset>
              <legend>What may the plan show of each person?</legend>
              ${shown.map((column) =>
                tick(
                  `Show ${column}`,
                  question.show.has(column),
                  changing((on) => (on ? question.show.add(column) : question.show.delete(column))),
                ),
              )}
            </fieldset>`
          : nothing
      }
      <details>
        <summary>Time and processors</summary>
        ${entry("Search for at most", question.seconds, set("seconds"), "seconds")}
        ${entry("Processor cores to use", question.threads, set("threads"))}
      </details>
      <p>
        <button class="main" ?disabled=${!network || read?.refusal !== undefined || points !== undefined}>Solve</button>
      </p>
    </form>`;
}
