import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** `npm run test:quick` leaves these out. They start many processes, or solve large networks. */
const SLOW =
  `app/* safety/disclosure safety/limits api/explain api/hosting api/programme api/roll api/outputs api/problems api/reach api/solve api/wide-budgets api/wide-costs api/work-limit
  certificate/solve cli/* cli/bench/* io/other-tools io/round-trip io/tables
  solver/heuristics/greedy/heuristics solver/portfolio/teams report/page api/surveyed certificate/engine solver/tree/tree solver/tree/tree-size
  solver/faults solver/baselines/* solver/run/checkpoint bundled package`.split(/\s+/);

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: mode === "quick" ? SLOW.map((name) => `test/${name}.test.ts`) : [],
    // Vitest leaves one core idle, which is half of a small machine.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Many tests start processes and threads of their own, so the time-out only guards against hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
