/**
 * For formats that declare nodes with an id and perhaps a display name. Edges join ids; labels are the display names,
 * with the id added where two nodes would otherwise share one.
 */
import { quoted } from "../../base/words.js";
import { TextTable } from "../../network/text-table.js";
import type { Reading } from "../reading.js";
import { speaksOfConsent } from "../tables/consent.js";

/** How deep the lists, elements or subgraphs of such a document may nest. */
export const MOST_NESTING = 200;

export class NodeTable {
  private readonly reading: Reading;
  private readonly ids = new TextTable();
  /** By id number: the display name once declared, and the line that first named the id. */
  private readonly names: (string | undefined)[] = [];
  private readonly lines: (number | undefined)[] = [];
  private readonly declared: number[] = [];
  private readonly answers = new Map<string, { index: number; cell: string; line: number }[] | undefined>();

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Returns the node's number, for `rename`. */
  node(id: string | undefined, name: string | undefined, line?: number): number {
    if (id === undefined) throw this.reading.error(line, "a node has no id. Give every node one");
    const index = this.indexOf(id, line);
    if (this.names[index] !== undefined)
      throw this.reading.error(line, `two nodes have the id ${quoted(id)}. Give each its own`);
    this.names[index] = id;
    this.rename(index, name);
    this.declared.push(index);
    return index;
  }

  rename(index: number, name: string | undefined): void {
    if (name?.trim()) this.names[index] = name;
  }

  /** Keeps a node's attribute, if it may say who can be chosen. */
  attribute(index: number, heading: string, cell: string, line = 0): void {
    if (!this.answers.has(heading)) this.answers.set(heading, speaksOfConsent(heading) ? [] : undefined);
    this.answers.get(heading)?.push({ index, cell: cell.trim(), line });
  }

  edge(source: string | undefined, target: string | undefined, line?: number): void {
    if (source === undefined || target === undefined)
      throw this.reading.error(line, "an edge lacks its source or its target. Give it both");
    this.reading.builder.addEdge(this.indexOf(source, line), this.indexOf(target, line));
  }

  /** Replaces the id numbers in the builder by labels. */
  finish(): void {
    const { ids, reading } = this;
    const unknown = this.names.indexOf(undefined);
    if (unknown >= 0) {
      throw reading.error(
        this.lines[unknown],
        `an edge names the node ${quoted(ids.at(unknown))}, which is not declared. Add the node, or remove the edge`,
      );
    }
    const names = this.names as string[];
    const taken = new TextTable();
    const uses = new Int32Array(names.length);
    const numbers = names.map((name) => taken.add(name));
    for (const number of numbers) uses[number]++;
    const codes = new Int32Array(names.length);
    let example: string | undefined;
    for (const index of this.declared) {
      let label = names[index];
      if (uses[numbers[index]] > 1) {
        do label = `${label} (${ids.at(index)})`;
        while (taken.find(label) >= 0);
        taken.add(label);
        example ??= label;
      }
      names[index] = label;
      codes[index] = reading.builder.declare(reading.builder.numbering.codeOfText(label));
    }
    reading.answers = [...this.answers].flatMap(([heading, kept]) =>
      kept
        ? { heading, cells: new Map(kept.map(({ index, cell, line }) => [names[index], new Map([[cell, line]])])) }
        : [],
    );
    reading.labelOfId = (id) => names[ids.find(id)];
    let indexes: Map<string, number> | undefined;
    reading.idOfLabel = (label) =>
      ids.at((indexes ??= new Map(names.map((name, index) => [name, index]))).get(label) ?? 0);
    if (example)
      reading.note(undefined, `some nodes share a name, so their labels have the id added, as in ${quoted(example)}`);
    for (const chunk of reading.builder.edgeChunks()) for (let i = 0; i < chunk.length; i++) chunk[i] = codes[chunk[i]];
  }

  private indexOf(id: string, line: number | undefined): number {
    const index = this.ids.add(id);
    if (index === this.names.length) {
      this.names.push(undefined);
      this.lines.push(line);
    }
    return index;
  }
}
