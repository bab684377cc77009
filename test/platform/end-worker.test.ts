import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

// It is ended in a slow background compile, which then allocates a number in a heap that is due for collection.
const WORKER = `
  const names = Array.from({ length: 20 }, (_, at) => "v" + at);
  const loops = Array.from({ length: 150 }, (_, at) => "for (let i = 0; i < x; i++) sum += " + names[at % 20] + ";");
  const body = "let sum = x, " + names.map((name) => name + " = x") + ";" + loops.join("") + "return sum + held.half";
  const slow = new Function("held", "return function (x) {" + body + "}")({ half: 0.5 });
  %PrepareFunctionForOptimization(slow);
  slow(1.5);
  slow(2.5);
  gc();
  globalThis.ballast = new Uint8Array(14e6);
  setTimeout(() => {
    %OptimizeFunctionOnNextCall(slow, "concurrent");
    slow(1.5);
    require("node:worker_threads").parentPort.postMessage("compiling");
  }, 5);
  setInterval(() => {}, 1000);`;

const HOST = `
  import { threads } from ${JSON.stringify(new URL("../../dist/platform/node/index.js", import.meta.url))};
  for (const wait of [1, 2, 4, 8, 16])
    await new Promise((onExit) => {
      const worker = threads.start(${JSON.stringify(WORKER)}, () => setTimeout(worker.close, wait), onExit);
    }).then(console.log);`;

test("the process outlives workers that are ended while they compile", () => {
  const flags = ["--allow-natives-syntax", "--expose-gc", "--input-type=module"];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "-e", HOST], { encoding: "utf8" });
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "it exited with code 1\n".repeat(5), stderr: "" });
});
