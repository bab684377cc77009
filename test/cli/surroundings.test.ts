/** The command in hostile surroundings: closed pipes, full disks and tight limits. */
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { KARATE, MAIN, mpids, scratch, start } from "../helpers/files.js";
import { dimacs, tangle } from "../helpers/graphs.js";

const file = scratch();

function shell(context, line, ...args) {
  context.skip(!existsSync("/dev/full") || !existsSync("/proc/self/limits"), "needs Linux");
  return start("bash", ["-c", `mpids() { "${process.execPath}" "${MAIN}" "$@"; }; ${line}`, "bash", ...args]).done;
}

test("an invalid set's exit code survives a reader that stops early", async (context) => {
  const args = [file("large.dimacs", dimacs(tangle(20_000, 2))), file("one.txt", "1\n")];
  expect(
    (await shell(context, 'mpids verify "$1" "$2" --json | head -c 10; exit ${PIPESTATUS[0]}', ...args)).code,
  ).toBe(1);
});

test.for(["2>/dev/full", "2>&-", "2> >(exit 0)"])(
  "a warning that cannot be shown (%s) does not cost the set",
  async (redirection, context) => {
    const { code, stdout } = await shell(
      context,
      `mpids solve "$1" --start "$2" --json ${redirection}`,
      KARATE,
      file("one.txt", "1\n"),
    );
    expect([code, JSON.parse(stdout).size]).toEqual([0, 15]);
  },
);

test("a set that cannot be written is printed whole", async (context) => {
  const network = file("medium.dimacs", dimacs(tangle(400, 2)));
  const { code, stdout, stderr } = await shell(context, 'mpids solve "$1" --method iga --output /dev/full', network);
  expect([code, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
  expect(/Chosen: (.*)/.exec(stdout)[1].split(", ").length).toBe(Number(/Chose (\d+)/.exec(stdout)[1]));
  const comparison = await shell(context, 'mpids compare "$1" --methods iga --json --report /dev/full', KARATE);
  expect([comparison.code, JSON.parse(comparison.stdout).bestCost]).toEqual([2, 15]);
});

test.for([1_300_000, 1_500_000, 2_000_000, 2_600_000, 4_000_000])(
  "under ulimit -v %i, it uses the threads that fit",
  async (limit, context) => {
    const network = file("hard.dimacs", dimacs(tangle(400, 4)));
    const { code, stdout, stderr } = await shell(
      context,
      `ulimit -v ${limit}; mpids solve "$1" --threads 16 --work-limit 0.8 --json`,
      network,
    );
    expect([code, stderr]).toEqual([0, expect.stringContaining("ulimit -v")]);
    const { size, greedySize } = JSON.parse(stdout);
    expect(size).toBeLessThan(greedySize);
  },
);

test.each([
  [["--threshold", "50%"], { threshold: "1/2" }],
  [["--threshold", "12,5 %"], { threshold: "1/8" }],
  [["--gap", "1%"], { gap: 0.01 }],
  [["--time-limit", "2m"], { timeLimit: 120 }],
  [["--time-limit", "1h"], { timeLimit: 3600 }],
  [["--time-limit", "1h 30min"], { timeLimit: 5400 }],
  [["--time-limit", "1e2"], { timeLimit: 100 }],
])("%j is understood", async (args, options) => {
  expect(JSON.parse((await mpids(["solve", KARATE, "--json", ...args])).stdout).options).toMatchObject(options);
});
