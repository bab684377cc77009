/** A manifest: a table with a row for each network, whose further columns are options that only that network has. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { suggestion } from "../../base/choice.js";
import { messageOf } from "../../base/errors.js";
import { keysIn, mayRepeat, OPTIONS, type OptionKey } from "../../base/options.js";
import { flagOfKey, quoted } from "../../base/words.js";
import { errorAt, fileSource } from "../../io/bytes/source.js";
import { smallTable } from "../../io/people/small-table.js";
import { yesOrNo } from "../../io/tables/cells.js";
import { flagFor } from "../options.js";
import type { Listed } from "./instances.js";

const KEYS = keysIn("reading", "problem", "budget", "limits").filter((key) => OPTIONS[key].type !== "value");

/** `--people-id`, `peopleId` and "People ID" are one heading. */
const plain = (heading: string): string => heading.toLowerCase().replace(/[\s_-]/g, "");

export async function readManifest(path: string, encoding?: string): Promise<Listed[]> {
  const { name, rows } = await smallTable(fileSource(path), encoding, "network");
  const top = rows.findIndex(({ cells }) => cells.map(plain).includes("network"));
  if (top < 0) throw errorAt(name, rows[0]?.line, 'a manifest needs a column "network", with the path of each one');
  const headings = rows[top].cells;
  const keys = headings.map((heading, at) => {
    const key = [...KEYS, "network" as const].find((known) => plain(known) === plain(heading));
    const known = KEYS.map((each) => flagOfKey(each).slice(2));
    if (!key && heading.trim() !== "")
      throw errorAt(
        name,
        rows[top].line,
        `the column ${quoted(heading)} is no option.${suggestion(plain(heading), known)}`,
      );
    if (key && !mayRepeat(key) && headings.slice(0, at).map(plain).includes(plain(heading)))
      throw errorAt(name, rows[top].line, `there are two columns ${quoted(heading)}. Keep one`);
    return key;
  });
  const networks = rows.slice(top + 1).flatMap(({ cells, line }): Listed[] => {
    const located = (file: string): string => {
      const found = isAbsolute(file) ? file : join(dirname(path), file);
      if (existsSync(found)) return found;
      throw errorAt(name, line, `there is no file ${found}. Paths start from the manifest's folder`);
    };
    const own: Record<string, unknown> = {};
    let file = "";
    for (const [at, text] of cells.map((cell) => cell.trim()).entries()) {
      const key = keys[at];
      if (text === "") continue;
      if (!key)
        throw errorAt(name, line, `${quoted(text)} stands under no heading. Put a cell that has commas in quotes`);
      if (key === "network") file = text;
      else {
        const given = OPTIONS[key].type.startsWith("file") ? located(text) : text;
        own[key] = parsedCell(key, given, own[key], (cause) =>
          errorAt(name, line, `${quoted(text)} under ${quoted(headings[at])}: ${cause}`),
        );
      }
    }
    if (file === "" && Object.keys(own).length > 0) throw errorAt(name, line, "this row names no network");
    return file === "" ? [] : [{ file, path: located(file), own, place: `${name}, line ${line}` }];
  });
  if (networks.length === 0) throw errorAt(name, undefined, "this lists no network");
  return named(networks);
}

function parsedCell(key: OptionKey, text: string, earlier: unknown, refusal: (cause: string) => Error): unknown {
  if (OPTIONS[key].type === "switch") {
    if (yesOrNo(text) === undefined) throw refusal("write yes or no");
    return yesOrNo(text);
  }
  try {
    return flagFor(key).parseArg?.(text, earlier) ?? text;
  } catch (error) {
    throw refusal(messageOf(error));
  }
}

/** Each is known by its path without the folders that all share. One that is listed again gets a number. */
function named(networks: readonly Listed[]): Listed[] {
  const parts = networks.map(({ file }) => file.split(/[/\\]/));
  const bases = parts.map((each) => each[each.length - 1]);
  const isAlone = (at: number): boolean =>
    bases.every((base, other) => base !== bases[at] || networks[other].file === networks[at].file);
  const shared = parts[0].findIndex((part, depth) => parts.some((each) => each[depth] !== part));
  const seen = new Map<string, number>();
  return networks.map((network, at) => {
    const file = isAlone(at) ? bases[at] : parts[at].slice(shared).join("/");
    const times = seen.set(file, (seen.get(file) ?? 0) + 1).get(file) as number;
    return { ...network, file: times > 1 ? `${file} (${times})` : file };
  });
}
