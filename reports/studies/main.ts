/** `npm run reports -- [study…] [--shared FOLDER] [--resume]` rewrites `reports/`. */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { oneOf } from "../../src/support/choice.js";
import { messageOf } from "../../src/support/errors.js";
import { ablation } from "./ablation.js";
import { growth } from "./growth.js";
import { paper, short } from "./paper.js";
import { greedy, scale } from "./scale.js";
import { log, networkPath } from "./study.js";
import { variants } from "./variants.js";

const STUDIES = { paper, short, variants, greedy, scale, growth, ablation };
const NAMES = Object.keys(STUDIES) as (keyof typeof STUDIES)[];

const scratch = await mkdtemp(join(tmpdir(), "mpids-"));
try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { shared: { type: "string", default: "../shared" }, resume: { type: "boolean", default: false } },
  });
  const setting = { ...values, reports: "reports", scratch };
  // Fails here, before any report is removed, if the networks are not there.
  networkPath(setting, "karate");
  for (const name of positionals.length > 0 ? positionals.map((given) => oneOf("study", given, NAMES)) : NAMES)
    await STUDIES[name](setting);
} catch (error) {
  log(messageOf(error));
  process.exitCode = 1;
} finally {
  await rm(scratch, { recursive: true });
}
