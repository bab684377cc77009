/** Labelled fields. Each tells its new value when that is settled. */
import { html, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Choice } from "../../base/errors.js";

const textOf = ({ target }: Event): string => (target as HTMLInputElement).value;

/** Each choice is a value, and its text. */
export function menu(
  label: string,
  choices: readonly (readonly [string, string])[],
  value: string,
  set: (value: string) => void,
): TemplateResult {
  return html`<select aria-label=${label} @change=${(event: Event) => set(textOf(event))}>
    ${choices.map(([each, text]) => html`<option value=${each} .selected=${live(each === value)}>${text}</option>`)}
  </select>`;
}

export function labelledMenu(...terms: Parameters<typeof menu>): TemplateResult {
  return html`<label class="field">${terms[0]} ${menu(...terms)}</label>`;
}

export function entry(label: string, value: string, set: (value: string) => void, unit = ""): TemplateResult {
  return html`<label class="field"
    >${label}
    <span><input size="6" .value=${live(value)} @input=${(event: Event) => set(textOf(event))} /> ${unit}</span></label
  >`;
}

export function tick(label: string, checked: boolean, set: (checked: boolean) => void, group?: string): TemplateResult {
  const changed = ({ target }: Event): void => set((target as HTMLInputElement).checked);
  return html`<label class="tick"
    ><input type=${group ? "radio" : "checkbox"} name=${group ?? ""} .checked=${live(checked)} @change=${changed} />
    ${label}</label
  >`;
}

export function choiceButtons(choices: readonly Choice[], choose: (choice: Choice) => void): TemplateResult {
  return html`<div class="controls">
    ${choices.map((choice) => html`<button type="button" @click=${() => choose(choice)}>${choice.summary}</button>`)}
  </div>`;
}

/** The library's messages begin in lower case, unless with a file's name. */
export function sentence(message: string): string {
  return /^[a-z]+[ ,]/.test(message) ? message[0].toUpperCase() + message.slice(1) : message;
}
