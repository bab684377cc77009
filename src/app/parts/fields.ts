/** Labelled fields, and refusals with their choices. */
import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Refusal } from "../../base/errors.js";
import type { Session } from "../session.js";

export type Part = TemplateResult | typeof nothing;
/** Each is a value, and its text. */
export type Choices = readonly (readonly [string, string])[];

const textOf = ({ target }: Event): string => (target as HTMLInputElement).value;

export function menu(label: string, choices: Choices, value: string, set: (value: string) => void): TemplateResult {
  return html`<select aria-label=${label} @change=${(event: Event) => set(textOf(event))}>
    ${choices.map(([each, text]) => html`<option value=${each} .selected=${live(each === value)}>${text}</option>`)}
  </select>`;
}

export function labelledMenu(...terms: Parameters<typeof menu>): TemplateResult {
  return html`<label class="field"><span>${terms[0]}</span> ${menu(...terms)}</label>`;
}

export function faultNote(fault: string | undefined): Part {
  return fault ? html`<span class="fault" role="alert">${fault}</span>` : nothing;
}

export function entry(
  label: string,
  value: string,
  set: (value: string) => void,
  { blank = "", fault = "" } = {},
): TemplateResult {
  return html`<label class="field short"
      ><span>${label}</span>
      <input
        .value=${live(value)}
        placeholder=${blank}
        aria-invalid=${fault !== ""}
        @input=${(event: Event) => set(textOf(event))}
    /></label>
    ${faultNote(fault)}`;
}

export function tick(label: string, checked: boolean, set: (checked: boolean) => void, group?: string): TemplateResult {
  const changed = ({ target }: Event): void => set((target as HTMLInputElement).checked);
  return html`<label class="tick"
    ><input
      type=${group ? "radio" : "checkbox"}
      name=${group ?? nothing}
      .checked=${live(checked)}
      @change=${changed}
    />
    <span>${label}</span></label
  >`;
}

export function button(
  text: string,
  press: () => unknown,
  { label = "", disabled = false, kind = "" } = {},
): TemplateResult {
  return html`<button type="button" class=${kind} aria-label=${label || nothing} ?disabled=${disabled} @click=${press}>
    ${text}
  </button>`;
}

/** A file field's handler. The field is emptied, so that the same file can be picked again once it has been corrected. */
export function picking(take: (file: File) => unknown): (event: Event) => void {
  return ({ target }) => {
    const input = target as HTMLInputElement;
    const [file] = input.files ?? [];
    if (file) void Promise.resolve(take(file)).then(() => (input.value = ""));
  };
}

export function fileButton(text: string, take: (file: File) => unknown): TemplateResult {
  return html`<label class="button">${text}<input class="unseen" type="file" @change=${picking(take)} /></label>`;
}

export function choiceButtons(session: Session, refusal: Refusal): Part {
  const buttons = refusal.choices.map((choice) => button(choice.summary, () => session.choose(choice, refusal)));
  return buttons.length > 0 ? html`<div class="controls">${buttons}</div>` : nothing;
}

/** The library's messages begin in lower case, unless with a file's name. */
export function sentence(message: string): string {
  return /^[a-z]+[ ,]/.test(message) ? message[0].toUpperCase() + message.slice(1) : message;
}

export function toggled<T>(items: readonly T[], item: T, isIn: boolean): T[] {
  return isIn ? [...items, item] : items.filter((other) => other !== item);
}
