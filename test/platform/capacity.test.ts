import { expect, test } from "vitest";
import { usableCores, workersThatFit } from "../../src/platform/node/capacity.js";

const machine = (files) => (path) => files[path] ?? "";

test.each([
  [{}, 64],
  [{ "/sys/fs/cgroup/cpu.max": "max 100000\n" }, 64],
  [{ "/sys/fs/cgroup/cpu.max": "250000 100000\n" }, 3],
  [{ "/proc/self/cgroup": "0::/pods/one\n", "/sys/fs/cgroup/pods/cpu.max": "50000 100000\n" }, 1],
  [{ "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1\n", "/sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n" }, 64],
  [
    {
      "/proc/self/cgroup": "5:cpuset:/other\n4:cpu,cpuacct:/job\n",
      "/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us": "400000\n",
      "/sys/fs/cgroup/cpu/job/cpu.cfs_period_us": "100000\n",
    },
    4,
  ],
])("with %j, %i of 64 cores are usable", (files, cores) => {
  expect(usableCores(machine(files), 64)).toBe(cores);
});

test("workers are counted against what is left of the address space", () => {
  const fit = (limit) =>
    workersThatFit(
      0,
      machine({
        "/proc/self/limits": `Max address space  ${limit}  ${limit}  bytes\n`,
        "/proc/self/status": "VmSize:\t1000000 kB\n",
      }),
    );
  expect([fit("unlimited"), fit(1.1e9)]).toEqual([Infinity, 0]);
  expect(fit(4e9)).toBeGreaterThan(1);
});
