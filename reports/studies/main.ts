/** `npm run reports -- [study…] [--shared FOLDER] [--nupbo PROGRAM] [--viprchk PROGRAM] [--only METHOD]` rewrites `reports/`. */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { oneOf } from "../../dist/base/choice.js";
import { messageOf } from "../../dist/base/errors.js";
import { METHODS } from "../../dist/solver/run/settings.js";
import { ablation } from "./ablation.js";
import { app } from "./app.js";
import { baselines } from "./baselines.js";
import { certificates } from "./certificates.js";
import { explain } from "./explain.js";
import { greedy } from "./greedy.js";
import { growth } from "./growth.js";
import { hardness } from "./hardness.js";
import { longProofs } from "./long-proofs.js";
import { paper, short } from "./paper.js";
import { programme } from "./programme.js";
import { proofs } from "./proofs.js";
import { reach } from "./reach.js";
import { scale } from "./scale.js";
import { peer, search } from "./search.js";
import { log } from "./study.js";
import { variants } from "./variants.js";
import { work } from "./work.js";

const STUDIES = {
  proofs,
  "long-proofs": longProofs,
  certificates,
  paper,
  short,
  baselines,
  explain,
  hardness,
  search,
  peer,
  reach,
  programme,
  app,
  work,
  variants,
  greedy,
  scale,
  growth,
  ablation,
};
const NAMES = Object.keys(STUDIES) as (keyof typeof STUDIES)[];

const scratch = await mkdtemp(join(tmpdir(), "mpids-"));
try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      shared: { type: "string", default: "../shared" },
      nupbo: { type: "string" },
      viprchk: { type: "string" },
      only: { type: "string" },
    },
  });
  const setting = {
    ...values,
    only: values.only === undefined ? undefined : oneOf("method", values.only, METHODS),
    reports: "reports",
    scratch,
  };
  const all = NAMES.filter((name) => name !== "peer" || values.nupbo);
  for (const name of positionals.length > 0 ? positionals.map((given) => oneOf("study", given, NAMES)) : all)
    await STUDIES[name](setting);
} catch (error) {
  log(messageOf(error));
  process.exitCode = 1;
} finally {
  await rm(scratch, { recursive: true });
}
