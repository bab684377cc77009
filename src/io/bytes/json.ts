import { messageOf } from "../../base/errors.js";
import { errorAt } from "./source.js";

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*|NaN|-?Infinity/g;

/**
 * Parses JSON with integers too long for floating point kept as text, and Python's `NaN` and `Infinity` as empty
 * objects.
 */
export function parseJson(name: string, text: string): unknown {
  // Padding keeps an error's position true.
  const strict = /NaN|Infinity/.test(text)
    ? text.replace(TOKEN, (token) => (token === "NaN" ? "{ }" : /^-?I/.test(token) ? "{}".padEnd(token.length) : token))
    : text;
  try {
    const plain: unknown = JSON.parse(strict);
    if (!/\d{16}/.test(strict)) return plain;
    return JSON.parse(strict.replace(TOKEN, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token)));
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, " ").slice(0, 100);
    const position = /position (\d+)/.exec(cause)?.[1] ?? (cause.includes("end of JSON") ? text.length - 1 : undefined);
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    const advice =
      Number(position) >= text.trimEnd().length - 1 ? "The file may be truncated" : "Correct it, or export it again";
    throw errorAt(name, line, `this is not valid JSON (${cause}). ${advice}`);
  }
}
