/** A lint rule: each room of `src` imports only from those before it. docs/architecture.md describes them. */
import { dirname, join, relative, sep } from "node:path";

const SOLVER =
  "teams sweeps heuristics/greedy presolve lp tree cuts backends heuristics workers portfolio baselines optima"
    .split(" ")
    .map((folder) => `solver/${folder}`);
const ROOMS = [
  ...["platform", "base", "network", "io", "model", "certificate/log", "certificate/write"],
  ...[...SOLVER, "solver/run", "solver/questions", "report", "certificate/check", "api", "index", "cli", "app"],
];

/** What a room may not see, though it comes before. */
function objection(room, path) {
  if (room === "solver/workers" && /^(network|io|model|certificate|solver\/(?!workers))/.test(path))
    return "Workers know nothing of solving.";
  if (SOLVER.includes(room) && /^(network|io)\//.test(path))
    return "It sees programs, and never graphs, labels or files.";
  if (
    room === "certificate/check" &&
    /^(solver|report|certificate\/(log|write)|model\/(?!(problem|verify)$))/.test(path)
  )
    return "The checker shares no code with what it checks.";
  return undefined;
}

const inSource = (file) =>
  relative("src", file)
    .replaceAll(sep, "/")
    .replace(/\.[jt]s$/, "");
const roomOf = (path) =>
  ROOMS.filter((room) => `${path}/`.startsWith(`${room}/`)).sort((one, other) => other.length - one.length)[0];

export const oneWayImports = {
  create(context) {
    const room = roomOf(inSource(context.filename));
    const check = ({ source }) => {
      if (!room || !source?.value?.startsWith(".")) return;
      const path = inSource(join(dirname(context.filename), source.value));
      const later = ROOMS.indexOf(roomOf(path)) > ROOMS.indexOf(room);
      const why = later ? "Imports run one way." : objection(room, path);
      if (why) context.report({ node: source, message: `src/${room} may not import ${path}. ${why}` });
    };
    return { ImportDeclaration: check, ImportExpression: check, ExportNamedDeclaration: check };
  },
};
