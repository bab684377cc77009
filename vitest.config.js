import { defineConfig } from "vitest/config";

// Many tests start processes and threads of their own, so the time-out only guards against hangs.
export default defineConfig({ test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 } });
