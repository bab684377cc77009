/** A study through a real Slurm, which `.ci/run` starts on loopback. */
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { benchInto, folderAt } from "../../helpers/bench.js";
import { KARATE, scratch } from "../../helpers/files.js";
import { tangle } from "../../helpers/graphs.js";

const file = scratch();
const env = { ...process.env, SLURM_CONF: process.env.MPIDS_TEST_SLURM };
const slurm = (program, ...words) => spawnSync(program, words, { env, encoding: "utf8" }).stdout.trim();
const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 200 });
const needsSlurm = (context) => context.skip(!process.env.CI && !env.SLURM_CONF, "needs the Slurm that .ci/run starts");

test("with one job killed and submitted again, it has the sizes and bounds of a local study", async (context) => {
  needsSlurm(context);
  mkdirSync(file("it's here"));
  copyFileSync(KARATE, file("it's here/karate.txt"));
  file(
    "it's here/random.txt",
    tangle(400, 4)
      .edges.map((ends) => `${ends.join(" ")}\n`)
      .join(""),
  );
  const [started, released] = [file("started"), file("released")];
  // It waits on the last network until it is released. It names no file, so that it stays the same command.
  const waiting =
    'mine=case {} in *random*) touch "$MARKS"started; until [ -e "$MARKS"released ]; do sleep 0.1; done;; esac; echo size 400';
  env.MARKS = file("x").slice(0, -1);
  const args = [file("it's here"), "--methods", "hsia,hybrid", "--work-limit", "0.7", "--external", waiting];
  const submit = () => benchInto(file("cluster"), [...args, "--slurm", "--partition=test"], { env });

  expect((await submit()).stdout).toMatch(/^Submitted 6 runs as job \d+ and \d+,/);
  await until(() => existsSync(started) && slurm("squeue", "--noheader", "--array").split("\n").length === 2);
  expect((await submit()).stdout).toMatch(/^Nothing was submitted. Of 6 runs, 5 saved and 1 in the queue/);
  slurm("scancel", slurm("squeue", "--noheader", "--states=RUNNING", "--format=%i"));
  await until(() => slurm("squeue", "--noheader") === "");
  expect(folderAt(file("cluster")).table("summary.csv")).toHaveLength(5);

  file("released", "");
  expect(existsSync(released) && (await submit()).stdout).toMatch(/^Submitted 1 run /);
  await until(() => slurm("squeue", "--noheader") === "");
  const figures = ({ runs }) =>
    runs.map(({ file, method, size, lowerBound }) => [file, method, size, lowerBound]).sort();
  const local = figures(await benchInto(file("local"), args, { env }));
  expect(local).toHaveLength(6);
  expect(figures(folderAt(file("cluster")))).toEqual(local);
  expect((await submit()).stdout).toMatch(/^No run is missing/);
});

test("a rejected job is refused in Slurm's own words", async (context) => {
  needsSlurm(context);
  const { code, stderr } = await benchInto(file("rejected"), [KARATE, "--slurm", "--partition=nowhere"], { env });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/rejected.*invalid partition.*Nothing was submitted/is)]);
});

test("without sbatch, nothing is written", async () => {
  const { code, stderr } = await benchInto(file("none"), [KARATE, "--slurm", ""], { env: { PATH: file() } });
  expect([code, stderr, existsSync(file("none"))]).toEqual([2, expect.stringContaining("needs sbatch"), false]);
});
