/** The parts of the question that are about the people in these files. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Criterion } from "../../io/roll/eligible.js";
import { conditionOn, withPeople, type Condition, type People } from "../inputs.js";
import type { Faults } from "../question.js";
import type { Session } from "../session.js";
import { button, entry, faultNote, labelledMenu, sentence, tick, toggled, type Choices, type Part } from "./fields.js";

/** No column's key is one of these, as a heading has no spaces at its ends. */
const [UNSAID, ANYONE] = ["", " anyone"];

const setting = (session: Session) => (changes: Partial<People>, field?: string) =>
  session.change(withPeople(session.inputs, changes), field);

function conditionsPart(session: Session, faults: Faults, criteria: readonly Criterion[]): TemplateResult {
  const { anyone, conditions } = session.inputs.people;
  const set = setting(session);
  const mustSay = criteria.some(({ mayBeConsent }) => mayBeConsent);
  const columnMenu = (at: number): Part => {
    const own = conditions.at(at)?.criterion.key;
    const open = criteria.filter(
      ({ key }) => key === own || !conditions.some(({ criterion }) => criterion.key === key),
    );
    const none: Choices =
      at > 0 ? [[ANYONE, "nothing more"]] : [...(mustSay ? [[UNSAID, "please say"] as const] : []), [ANYONE, "anyone"]];
    const choose = (key: string): void => {
      const chosen = open.filter((criterion) => criterion.key === key).map(conditionOn);
      set({ anyone: at === 0 && key === ANYONE && mustSay, conditions: conditions.toSpliced(at, 1, ...chosen) });
    };
    const choices = [...none, ...open.map(({ key, title }) => [key, `only some, by ${title}`] as const)];
    return open.length === 0
      ? nothing
      : labelledMenu(
          at > 0 ? "And also" : "Choose from",
          choices,
          own ?? (at > 0 || anyone || !mustSay ? ANYONE : UNSAID),
          choose,
        );
  };
  const valueTicks = ({ criterion, values }: Condition, at: number): TemplateResult => {
    const ticks = criterion.values.map(({ value, count }) =>
      tick(`${value || "(blank)"} (${count})`, values.includes(value), (isOn) => {
        const ticked = toggled(values, value, isOn);
        const ordered = criterion.values.map((each) => each.value).filter((each) => ticked.includes(each));
        set({ conditions: conditions.with(at, { criterion, values: ordered }) });
      }),
    );
    return html`<div class="ticks" role="group" aria-label="Answers under ${criterion.title}">${ticks}</div>
      ${faultNote(faults.get(`values ${criterion.key}`))}`;
  };
  const { value, refusal } = session.count;
  return html`${[...conditions, undefined].map((condition, at) => html`${columnMenu(at)}${condition ? valueTicks(condition, at) : nothing}`)}
    <p class=${refusal ? "fault" : "quiet"} aria-live="polite">${value ?? (refusal && sentence(refusal.message))}</p>`;
}

function quotaPart(session: Session, faults: Faults, column: string): TemplateResult {
  const { form, people } = session.inputs;
  const { balance } = people;
  const put = (count: string | undefined, field?: string): void => {
    const changed = new Map(balance);
    if (count === undefined) changed.delete(column);
    else changed.set(column, count);
    setting(session)({ balance: changed }, field);
  };
  const field = `balance ${column}`;
  const terms = { blank: form.budgeted ? "its share" : "", fault: faults.get(field) };
  return html`${tick(`Choose from every group of ${column}`, balance.has(column), (isOn) => put(isOn ? (form.budgeted ? "" : "1") : undefined))}
  ${balance.has(column) ? entry(`At least this many of each ${column}`, balance.get(column) ?? "", (count) => put(count, field), terms) : nothing}`;
}

export function choosablePart(session: Session, faults: Faults): TemplateResult {
  const { conditions, balance, exclusions } = session.inputs.people;
  const { criteria = conditions.map(({ criterion }) => criterion), roll } = session.read.value ?? {};
  const deciding = criteria.filter(({ mayBeConsent }) => mayBeConsent).map(({ key }) => key);
  const groups = [
    ...new Set([...(roll?.groups ?? []).filter((column) => !deciding.includes(column)), ...balance.keys()]),
  ];
  const excluded = exclusions.map(({ label }) => {
    const terms = { label: `Allow ${label} again`, disabled: session.work !== undefined, kind: "link" };
    return html`<p>${label} is excluded. ${button("Allow again", () => session.allow(label), terms)}</p>`;
  });
  return html`<fieldset>
    <legend>Who can be chosen?</legend>
    ${criteria.length > 0 ? conditionsPart(session, faults, criteria) : html`<p class="quiet">Anyone. With a roll, you can keep to those who consented, and choose from every class.</p>`}
    ${groups.map((column) => quotaPart(session, faults, column))}${excluded}
  </fieldset>`;
}

export function shownPart(session: Session): Part {
  const { show } = session.inputs.people;
  const columns = [...new Set([...(session.read.value?.roll?.showable ?? []), ...show])];
  const ticks = columns.map((column) =>
    tick(`Show ${column}`, show.includes(column), (isOn) => setting(session)({ show: toggled(show, column, isOn) })),
  );
  return columns.length === 0
    ? nothing
    : html`<fieldset>
        <legend>What may the plan and its downloads show?</legend>
        <div class="ticks">${ticks}</div>
      </fieldset>`;
}
