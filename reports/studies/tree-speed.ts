/** The tree's nodes a second. */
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
    const search = new CutoffSearch(program, point, program.columnCount);
    const begun = now();
    while (!search.isDone && search.work < WORK) {
      const task = search.lend(TASK_WORK);
      search.giveBack(task, exploreSubtree(task));
    }
    const figures = [program.columnCount, search.nodes, search.nodes / (now() - begun)];
    rows.push([name, ...figures.map((figure) => grouped(Math.round(figure)))]);
  }
  return [
    "## The tree\n",
    "The first rounds on each network's kernel, on one thread, for equal work. Nodes that are only probed are not counted, and most probing is done in these rounds.\n",
    markdownTable({ head: ["network", "columns", "nodes", "a second"], rows }),
  ];
}
