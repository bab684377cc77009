/** Python's libraries open what we write, and the manual's Python example runs. */
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { solve, verify } from "../../src/index.js";
import { MAIN, ROOT, scratch } from "../helpers/files.js";

const PYTHON = "/usr/bin/python3";
const file = scratch();

function python(context, program, ...args) {
  const missing = spawnSync(PYTHON, ["-c", "import networkx, openpyxl"]).status !== 0;
  context.skip(missing && !process.env.CI, "needs python3-networkx and python3-openpyxl");
  const env = { ...process.env, PATH: file() + delimiter + process.env.PATH };
  const { status, stdout, stderr } = spawnSync(PYTHON, ["-c", program, ...args], {
    cwd: file(),
    env,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

const LEAVES = ["=1+1", "007", "1e+05", "Zoë <b>&", "12345678901234567890"];
const STAR = LEAVES.map((leaf) => ["hub", leaf]);
const OPTIONS = { include: LEAVES.slice(0, 3) };
/** Label, chosen, neighbours, has, needs. */
const EVERYONE = [["hub", 1, 5, 3, 3], ...LEAVES.map((leaf, at) => [leaf, Number(at < 3), 1, 1, 1])];

test.for(["graphml", "gexf"])(
  "NetworkX reads our %s, and we read it once NetworkX has saved it",
  async (format, context) => {
    await solve(STAR, { ...OPTIONS, output: file(`set.${format}`) });
    const program = `
import json, networkx as nx
graph = nx.read_${format}("set.${format}")
nx.write_${format}(graph, "again.${format}")
nodes = [[d["label"], int(d["chosen"]), d["neighbours"], d["has"], d["needs"]] for name, d in graph.nodes(data=True)]
print(json.dumps({"nodes": nodes, "edges": [[graph.nodes[end]["label"] for end in edge] for edge in graph.edges()], "directed": graph.is_directed()}))`;
    expect(JSON.parse(python(context, program))).toEqual({ nodes: EVERYONE, edges: STAR, directed: false });
    const again = file(`again.${format}`);
    expect(await verify(again, again)).toMatchObject({ valid: true, size: 4 });
  },
);

test("openpyxl reads our workbook, whose labels are text", async (context) => {
  await solve(STAR, { ...OPTIONS, output: file("set.xlsx") });
  const program = `
import json, openpyxl, warnings
warnings.simplefilter("error", UserWarning)
book = openpyxl.load_workbook("set.xlsx")
book.save("again.xlsx")
print(json.dumps({"rows": list(book.active.values), "types": [cell.data_type for cell in book.active["A"]]}))`;
  const { rows, types } = JSON.parse(python(context, program));
  expect(rows).toEqual([["Label", "Chosen", "Neighbours", "Has", "Needs"], ...EVERYONE]);
  expect(new Set(types)).toEqual(new Set(["s"]));
  expect(await verify(STAR, file("again.xlsx"))).toMatchObject({ valid: true, size: 4 });
});

test("the manual's Python example runs", (context) => {
  chmodSync(file("mpids", `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`), 0o755);
  const [, example] = /```python\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/python-and-r.md"), "utf8"));
  expect(python(context, example)).toMatch(/^optimal (\d+) \1\n$/);
});
