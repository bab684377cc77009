/** The first step: the two files. */
import { html, type TemplateResult } from "lit-html";
import type { State } from "../state.js";

/** Of two files that are dropped together, the roll is usually called so. */
const ROLL = /roll|people|roster|pupil|student|node|class/i;

export function dropped(state: State, files: readonly File[]): void {
  const roll =
    files.length > 1
      ? (files.find(({ name }) => ROLL.test(name)) ?? files[1])
      : state.network && ROLL.test(files[0]?.name ?? "")
        ? files[0]
        : undefined;
  const network = files.find((file) => file !== roll);
  if (roll) state.setPeople(roll);
  if (network) state.setNetwork(network);
}

function field(
  label: string,
  help: string,
  file: File | undefined,
  set: (file: File | undefined) => void,
): TemplateResult {
  const id = label.toLowerCase();
  const drop = (event: DragEvent): void => {
    if (event.dataTransfer?.files.length !== 1) return;
    event.preventDefault();
    event.stopPropagation();
    set(event.dataTransfer.files[0]);
  };
  const picked = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const [chosen] = input.files ?? [];
    // The same file can then be picked again, once it has been corrected.
    input.value = "";
    if (chosen) set(chosen);
  };
  return html`<div class="drop" @drop=${drop}>
    <label for=${id}><b>${label}</b></label>
    <p class="quiet" id="${id}-help">${help}</p>
    <input id=${id} type="file" aria-describedby="${id}-help ${id}-name" @change=${picked} />
    <p id="${id}-name">
      ${file ? html`${file.name} <button type="button" @click=${() => set(undefined)}>Remove</button>` : "Or drop it here."}
    </p>
  </div>`;
}

export function filesPart(state: State, school: () => [survey: File, roll: File]): TemplateResult {
  return html`<h2>1. Your files</h2>
    <div class="pair">
      ${field("Network", "Who is tied to whom: a survey's export, a workbook, a list of ties, GraphML and others.", state.network, (file) => state.setNetwork(file))}
      ${field("People", "If you have one, the roll: a row for each person, with their class, consent and so on. It may be the same file.", state.reading.people, (file) => state.setPeople(file))}
    </div>
    <p><button type="button" @click=${() => state.trySchool(...school())}>Try the invented school</button></p>`;
}
