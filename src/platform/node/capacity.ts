/**
 * How many threads this process can use: a container may allow fewer cores than it shows, and `ulimit -v` few workers.
 */
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { posix } from "node:path";

/** V8 reserves several times this for compiled code unless it is told, and aborts the process if it cannot. */
export const WORKER_LIMITS = { codeRangeSizeMb: 32 };
/**
 * The address space that one more worker takes with its heaps and stacks, and that the process needs besides. Measured.
 */
const WORKER_ADDRESSES = 400e6;
const SPARE_ADDRESSES = 200e6;

type Reader = (path: string) => string;

/** Empty where there is no such file, as on any system but Linux. */
function systemFile(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** The cores available, within the CPU quota of the process's control group and of every group above it. */
export function usableCores(read: Reader = systemFile, cores = availableParallelism()): number {
  for (const line of ["0::/", "1:cpu:/", ...read("/proc/self/cgroup").split("\n")]) {
    const [, controllers, own] = /^\d+:(|(?:.*,)?cpu(?:,[^:]*)?):(\/.*)$/.exec(line) ?? [];
    for (let group = own; group !== undefined; group = posix.dirname(group)) {
      const folder = posix.join("/sys/fs/cgroup", controllers ? "cpu" : "", group);
      const [quota, period] = controllers
        ? [read(posix.join(folder, "cpu.cfs_quota_us")), read(posix.join(folder, "cpu.cfs_period_us"))].map(Number)
        : read(posix.join(folder, "cpu.max")).split(" ").map(Number);
      if (quota > 0 && period > 0) cores = Math.min(cores, Math.ceil(quota / period));
      if (group === "/") break;
    }
  }
  return cores;
}

/** How many workers fit under the limit on address space, if each also holds `bytes` of data. It may be none. */
export function workersThatFit(bytes: number, read: Reader = systemFile): number {
  const limit = /^Max address space\s+(\d+)/m.exec(read("/proc/self/limits"))?.[1];
  if (limit === undefined) return Infinity;
  const used = 1024 * Number(/^VmSize:\s+(\d+)/m.exec(read("/proc/self/status"))?.[1] ?? 0);
  return Math.max(0, Math.floor((Number(limit) - used - SPARE_ADDRESSES) / (WORKER_ADDRESSES + bytes)));
}
