/** What the writers of whole networks take: everyone, with where they stand. */
import type { Graph } from "../../network/graph.js";

export interface Attribute {
  /** In lower case. */
  readonly name: string;
  readonly type: "boolean" | "int" | "double";
  at(vertex: number): number | boolean;
}

/** A column of text beside them: one of the roll's, or the stand-ins. */
export interface Detail {
  readonly heading: string;
  at(vertex: number): string;
}

export interface Roster {
  readonly graph: Graph;
  readonly attributes: readonly Attribute[];
  readonly details: readonly Detail[];
}

/**
 * A label as XML can hold it. One that XML or a spreadsheet would refuse or change is written as a JSON string, as in a
 * set's lines, and is read back as itself.
 */
export function xmlLabel(label: string): string {
  if (!/^$|^\s|\s$|^".*"$|[\p{Cc}\p{Cs}\ufffe\uffff]|_x[\da-f]{4}_/isu.test(label)) return label;
  const escape = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(label).replace(/\p{Cc}|[\ufffe\uffff]|_(?=x[\da-f]{4}_)/giu, escape);
}

/** For an element's text or an attribute's value. */
export function xmlEscaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
