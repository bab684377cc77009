import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Vitest leaves one core idle, which is half of a small machine.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Many tests start processes and threads of their own, so the time-out only guards against hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
