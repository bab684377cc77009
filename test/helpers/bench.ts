/** Runs `bench`, and reads what it wrote. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { mpids } from "./files.js";

export function folderAt(out) {
  const read = (name) => readFileSync(join(out, name), "utf8");
  const table = (name) => parse(read(name), { columns: true, cast: true });
  return { ...JSON.parse(read("results.json")), read, table };
}

export async function benchInto(out, args, options = {}) {
  const ending = await mpids(["bench", "--out", out, "--threads", "1", ...args], options);
  return ending.code === 0 ? { ...ending, ...folderAt(out) } : ending;
}
