/** Times one part of a plan on one file, and prints the seconds and the peak memory as JSON. */
import { disclose, pageInputOf } from "../../dist/api/disclosure.js";
import { loadNetwork, Warnings } from "../../dist/api/inputs.js";
import { load } from "../../dist/api/load.js";
import { now } from "../../dist/base/clock.js";
import { exactBudget } from "../../dist/model/costs.js";
import { mostConnected } from "../../dist/model/most-connected.js";
import type { Budget } from "../../dist/model/problem.js";
import { renderPage } from "../../dist/report/page/page.js";
import { standInsOf } from "../../dist/report/stand-ins.js";
import { settingsOf } from "../../dist/solver/run/settings.js";
import { reachGraph } from "../../dist/solver/questions/reach.js";

const [path, part] = process.argv.slice(2);
const { labels, vertexCount } = await loadNetwork(path, {}, new Warnings({}));
const lines = Array.from(
  { length: vertexCount },
  (_, at) => `${labels.at(at)},c${at % Math.ceil(vertexCount / 300)},s${Math.floor(at / 7) % 200}`,
);
const people = Buffer.from(`Name,Class,Street\n${lines.splice(0).join("\n")}`);
const terms =
  part === "stand-ins" ? { budget: "50%", balance: ["Class", "Street"] } : { budget: "70%", attendance: "80%" };
const { graph, problem } = await load(path, { people, ...terms }, { keys: Object.keys(terms) });
const budget = problem.budget as Budget;

let begun = now();
if (part === "stand-ins") {
  // The hub of a star then has just what it needs, so every leaver changes what its other neighbours are worth.
  const chosen = mostConnected(graph, problem)(exactBudget(vertexCount, budget).digits + 1n);
  begun = now();
  standInsOf(graph, { ...problem, budget: { amount: { digits: 100n, places: 0 }, percent: true } }, chosen);
} else {
  const settings = settingsOf({ threads: 1, timeLimit: 0.001 });
  const found = await reachGraph({ graph, problem, settings, begun, warnings: [], warn: () => {} }, budget);
  if (part === "page") {
    begun = now();
    const answer = { ...(await disclose(graph, problem, {})), ...found, problem };
    await renderPage(pageInputOf(path, answer, {}));
  }
}
process.stdout.write(JSON.stringify({ seconds: now() - begun, MB: process.resourceUsage().maxRSS / 1000 }));
