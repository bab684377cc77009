/** Nodes a second, on the SIMD routines and one at a time. */
import { loadNetwork, Warnings } from "../../dist/api/inputs.js";
import { never, now } from "../../dist/base/clock.js";
import { grouped } from "../../dist/base/words.js";
import { formulate } from "../../dist/model/formulate.js";
import { PLAIN } from "../../dist/model/problem.js";
import { markdownTable } from "../../dist/report/tables.js";
import { addCuts } from "../../dist/solver/cuts/separate.js";
import { solvePlainLp } from "../../dist/solver/lp/solve-lp.js";
import { presolve } from "../../dist/solver/presolve/presolve.js";
import { CutoffSearch } from "../../dist/solver/tree/cutoff-search.js";
import { simdLanes } from "../../dist/solver/tree/lanes/load.js";
import { exploreSubtree } from "../../dist/solver/tree/subtree.js";
import { networkPath, type Setting } from "./study.js";

const NETWORKS = ["school-18", "school-19", "socfb-Caltech36", "school-61"];
const CUT_ROUNDS = 20;
const WORK = 5e8;
const TASK_WORK = 1e8;

export async function treeSpeed(setting: Setting): Promise<string[]> {
  const rows: string[][] = [];
  for (const name of NETWORKS) {
    const graph = await loadNetwork(networkPath(setting, name), {}, new Warnings({}));
    const { program } = presolve(formulate(graph, PLAIN).neighbourhoods);
    const control = { stop: never, enough: Infinity };
    const point = addCuts(program, solvePlainLp(program, control), CUT_ROUNDS, 0, control);
    const [simd, plain] = [simdLanes(), null].map((lanes) => {
      const search = new CutoffSearch(program, point, program.columnCount);
      const begun = now();
      while (!search.isDone && search.work < WORK) {
        const task = search.lend(TASK_WORK);
        search.giveBack(task, exploreSubtree(task, { lanes }));
      }
      return { nodes: search.nodes, pace: search.nodes / (now() - begun) };
    });
    const figures = [program.columnCount, simd.nodes, plain.nodes, simd.pace, plain.pace];
    rows.push([name, ...figures.map((figure) => grouped(Math.round(figure))), (simd.pace / plain.pace).toFixed(1)]);
  }
  return [
    "## The tree\n",
    "The first rounds on each network's kernel, on one thread, for equal work. Nodes that are only probed are not counted, and most probing is done in these rounds.\n",
    markdownTable({
      head: [
        "network",
        "columns",
        "nodes, SIMD",
        "nodes, one at a time",
        "a second, SIMD",
        "a second, one at a time",
        "ratio",
      ],
      rows,
    }),
  ];
}
