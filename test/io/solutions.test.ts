/** The round trip: a model that we export, another solver's solution file, and `verify` or `start`. */
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { exportModel, reach, solve, verify } from "../../src/index.js";
import { KARATE, LES_MISERABLES, scratch } from "../helpers/files.js";
import { range } from "../helpers/graphs.js";

const file = scratch();
/** Its labels look like variables, in another order. The only optimum of its dominating set is the second vertex. */
const PATH = [
  ["x3", "x1"],
  ["x1", "x2"],
];
const FILES = {
  HiGHS:
    "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n# Columns 3\nx1 0\nx2 1\nx3 -0\n# Rows 3\nr1 1\nr2 1\nr3 1\n\n# Dual solution values\nNone\n",
  "HiGHS, sparse": "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n# Columns -1\nx2 1 1\n",
  "HiGHS, as a table": `Columns\n    Index Status        Lower        Upper       Primal         Dual  Type      Name\n${[0, 1, 0].map((value, at) => `        ${at}                   0            1            ${value}               Integer   x${at + 1}\n`).join("")}Rows\n`,
  SCIP: "solution status: optimal solution found\nobjective value:          1\nx2         0.9999999999 \t(obj:1)\n",
  Gurobi: "# Solution for model cost\r\n# Objective value = 1\r\nx1 0\r\nx2 1\r\nx3 1e-10\r\n",
  "Gurobi's JSON": '{ "SolutionInfo": { "Status": 2, "SolCount": 1 }, "Vars": [{ "VarName": "x2", "X": 1 }] }',
  OPB: "c a remark\no 1\ns OPTIMUM FOUND\nv -x1 x2\nv -x3\n",
};

test.each(Object.keys(FILES))("a solution from %s goes by the variables' numbers", async (solver) => {
  expect(await verify(PATH, file("path.sol", FILES[solver]), { problem: "mds" })).toMatchObject({
    valid: true,
    size: 1,
  });
});

test.each([
  ["solution status: infeasible\nno solution available\n", /found no solution/],
  [FILES.Gurobi.replace("x2 1", "x2 0.5"), /line 4: x2 is "0.5", and not 0 or 1/],
  [`${FILES.Gurobi}x4 1\n`, /line 6: "x4" is none of the network's 3 vertices/],
  [FILES.Gurobi.replace("x1 0\r\n", ""), /values for 2 vertices, and the network has 3/],
  [FILES.SCIP.replace("x2", "pick[2]"), /"pick\[2\]" is none/],
])("one that is no set of this network is refused: %#", async (text, cause) => {
  await expect(verify(PATH, file("bad.sol", text))).rejects.toThrow(cause);
});

test.for(["lp", "mps"])("both of GLPK's forms are read, for %s text with and without a budget", async (to, context) => {
  context.skip(!process.env.CI && spawnSync("glpsol", ["--version"]).status !== 0, "needs glpsol");
  for (const [network, options, expected] of [
    [LES_MISERABLES, {}, { size: 31 }],
    [KARATE, { budget: 5 }, { reached: 23 }],
  ]) {
    const model = file(`model.${to}`, await exportModel(network, { ...options, to }));
    spawnSync("glpsol", [`--${to}`, model, "-o", file("printed.txt"), "-w", file("plain.txt")]);
    for (const start of [file("printed.txt"), file("plain.txt")]) {
      expect(await verify(network, start, options)).toMatchObject({ valid: true, ...expected });
      expect(await (options.budget ? reach : solve)(network, { ...options, start, workLimit: 0 })).toMatchObject(
        expected,
      );
    }
  }
});

test.each([
  {},
  { costs: { a: 0.5, c: 2.25 }, exclude: ["d"], threshold: 0.3 },
  { budget: 2, exemptChosen: true, include: ["e"] },
])("OPB text has the same optimum by brute force: %j", async (options) => {
  const network = ["ab", "ac", "bc", "cd", "de", "ef", "fa"].map((pair) => [...pair]);
  const [head, ...lines] = (await exportModel(network, { ...options, to: "opb" })).trim().split("\n");
  const [objective, ...constraints] = lines.filter((line) => !line.startsWith("*"));
  const [variables, count] = /^\* #variable= (\d+) #constraint= (\d+)$/.exec(head).slice(1).map(Number);
  const sum = (line, set) =>
    [...line.matchAll(/([-+]\d+) x(\d+)/g)].reduce(
      (total, [, factor, at]) => total + factor * ((set >> (at - 1)) & 1),
      0,
    );
  const holds = (line, set) => {
    const [, relation, limit] = /(>?=) (-?\d+) ;$/.exec(line);
    return relation === "=" ? sum(line, set) === Number(limit) : sum(line, set) >= Number(limit);
  };
  const valid = range(1 << variables).filter((set) => constraints.every((line) => holds(line, set)));
  const ours = options.budget
    ? -(await reach(network, options)).reached
    : (await solve(network, options)).cost * (options.costs ? 100 : 1);
  expect([Math.min(...valid.map((set) => sum(objective, set))), constraints.length]).toEqual([ours, count]);
});
