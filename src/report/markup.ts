/** HTML and SVG in which text stays text: whatever goes into the `markup` template is escaped, unless it is markup. */

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Insert = string | number | Markup | false | undefined | readonly Insert[];

function render(insert: Insert): string {
  if (insert instanceof Markup) return insert.source;
  if (typeof insert === "number") return String(Math.round(insert * 100) / 100);
  if (typeof insert === "string")
    return insert.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/(?![\t\n])\p{Cc}/gu, "\ufffd");
  return insert ? insert.map(render).join("") : "";
}

export function markup(parts: TemplateStringsArray, ...inserts: Insert[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + render(inserts[index - 1]) + part));
}
