/** What a job on a cluster does: `job.js BATCH TASK` makes one run, and `job.js BATCH report` writes the report. */
import { readFile } from "node:fs/promises";
import { InputError, messageOf } from "../../base/errors.js";
import { versionOf } from "./digests.js";
import { publish } from "./folder.js";
import { digestOfInstance } from "./instances.js";
import { perform } from "./run-files.js";
import type { Batch } from "./slurm.js";

async function work(path: string, task: string): Promise<void> {
  const { folder, steps, current } = JSON.parse(await readFile(path, "utf8")) as Batch;
  if (task === "report") return void (await publish(folder, current));
  const step = steps[Number(task)];
  if (
    step.digest !== (await digestOfInstance(step.path, step.own)) ||
    (step.command && step.commandVersion !== (await versionOf(step.command)))
  )
    throw new InputError(`${step.file} or the command has changed since this job was submitted. Submit it again`);
  // Slurm ends a job with SIGTERM. What such a run has found by then is not what the limit would give, so it is not saved.
  const cancelled = new AbortController();
  process.on("SIGTERM", () => cancelled.abort());
  const saved = await perform(step, folder, { signal: cancelled.signal });
  if (!saved) throw new Error("the job was ended before its run was");
  if ("error" in saved.outcome) throw new Error(saved.outcome.error);
}

await work(process.argv[2], process.argv[3]).catch((error: unknown) => {
  process.stderr.write(`mpids: ${messageOf(error)}\n`);
  process.exitCode = 1;
});
