/**
 * What another solver writes about a model that we exported. Variable xN is vertex N, counted from 1, and any other
 * letter is a helper's. In OPB all are named x, and those after the vertices' say who is reached.
 */
import { counted, quoted } from "../../base/words.js";
import { parseJson } from "../bytes/json.js";
import { errorAt } from "../bytes/source.js";
import type { SetMember } from "./labels.js";

interface Value {
  readonly variable: string;
  readonly text: string;
  readonly line?: number;
}

interface Dialect {
  /** How its files begin, and what they say if they hold no solution. */
  readonly begins: RegExp;
  readonly unsolved?: RegExp;
  /** Whether a file lists the variables that are 0 too. */
  readonly isFull?: (text: string) => boolean;
  readonly values: (text: string, file: { name: string; count: number }) => Value[];
}

/** The rows that match, between the line that matches `from` and the next that matches `to`. */
function rowsOf(text: string, row: RegExp, from?: RegExp, to?: RegExp): Value[] {
  const lines = text.split("\n");
  const first = from ? lines.findIndex((line) => from.test(line)) : -1;
  const last = lines.findIndex((line, at) => at > first && to?.test(line));
  return lines.slice(first + 1, last < 0 ? undefined : last).flatMap((line, at) => {
    const { variable, value } = row.exec(line)?.groups ?? {};
    return variable ? { variable, text: value, line: first + at + 2 } : [];
  });
}

const NAME_AND_VALUE = /^\s*(?<variable>[^\s#]+)\s+(?<value>[^\s]+)(\s+(\d+|\(obj:.*\)))?\s*$/;

const DIALECTS: Readonly<Record<string, Dialect>> = {
  HiGHS: {
    begins: /^Model status\s*\n/,
    unsolved: /^# Primal solution values\s*\n(None|Infeasible)/m,
    isFull: (text) => !/^# Columns -/m.test(text),
    values: (text) => rowsOf(text, NAME_AND_VALUE, /^# Columns/, /^#/),
  },
  "HiGHS's table": {
    begins: /^Columns\s*\n\s*Index\s+Status/,
    unsolved: /^Model status: (Infeasible|Not Set)/m,
    isFull: () => true,
    values: (text) =>
      rowsOf(text, /^\s*\d+\s+([A-Z]+\s+)?\S+\s+\S+\s+(?<value>\S+)\s.*?(?<variable>\S+)\s*$/, /Index/, /^Rows/),
  },
  SCIP: {
    begins: /^(solution status|objective value):/,
    unsolved: /^no solution available/m,
    values: (text) => rowsOf(text, NAME_AND_VALUE, /^objective value:/),
  },
  Gurobi: {
    begins: /^# (Solution for model|Objective value =)/,
    isFull: () => true,
    values: (text) => rowsOf(text, NAME_AND_VALUE),
  },
  "Gurobi's JSON": {
    begins: /^\{\s*"SolutionInfo"/,
    unsolved: /"SolCount"\s*:\s*"?0/,
    values(text, { name }) {
      const { Vars: variables } = parseJson(name, text) as { Vars?: unknown };
      if (!Array.isArray(variables)) throw errorAt(name, undefined, "this names no variable. Write it as .sol");
      return (variables as Record<string, unknown>[]).map((each) => ({
        variable: String(each?.VarName),
        text: String(each?.X),
      }));
    },
  },
  GLPK: {
    begins: /^Problem:.*\nRows:/,
    unsolved: /^Status:.*(UNDEFINED|EMPTY|INFEASIBLE)/m,
    isFull: () => true,
    values: (text) =>
      rowsOf(text, /^\s*\d+ (?<variable>\S+)\s+([*A-Z]+\s+)?(?<value>\S+)/, /No\. Column name/, /^\s*$/),
  },
  "GLPK's plain form": {
    begins: /^(c\b.*\n)*s mip \d+ \d+ /,
    unsolved: /^s mip \d+ \d+ [nu]/m,
    isFull: () => true,
    // Columns are numbered as they first appear. Only the LP text of a budget maximises, and there the vertices come last.
    values(text, { count }) {
      const values = rowsOf(text, /^j (?<variable>\d+) (?<value>\S+)/);
      const skipped = /^c Objective:.*MAX/m.test(text) ? Math.max(0, values.length - count) : 0;
      const helped = /^c Problem:\s+mpids/m.test(text) && /^c Objective:\s+reached/m.test(text);
      return values
        .slice(skipped, helped ? count : undefined)
        .map((value) => ({ ...value, variable: `x${Number(value.variable) - skipped}` }));
    },
  },
  "a pseudo-Boolean solver": {
    begins: /^([co]\b.*\n)*s (OPTIMUM FOUND|SATISFIABLE|UNSATISFIABLE|UNKNOWN)/,
    unsolved: /^s UN/m,
    values: (text) =>
      rowsOf(text, /^v\s+(?<variable>.*)/).flatMap(({ variable, line }) =>
        (variable.match(/\S+/g) ?? []).map((word) => ({
          variable: word.replace(/^[-~]/, ""),
          text: /^[-~]/.test(word) ? "0" : "1",
          line,
        })),
      ),
  },
};

/** Solvers count a value this close to 0 or 1 as that. */
const TOLERANCE = 1e-4;
const HEAD_LENGTH = 100_000;

/** `undefined` if the text is no solver's solution. `count` is the network's vertices. */
export function membersOfSolution(
  name: string,
  text: string,
  count: number,
  hasBudget = false,
): SetMember[] | undefined {
  const head = text.slice(0, HEAD_LENGTH).trimStart();
  const dialect = Object.values(DIALECTS).find(({ begins }) => begins.test(head));
  if (!dialect) return undefined;
  if (dialect.unsolved?.test(text))
    throw errorAt(name, undefined, "the solver found no solution, so this holds no set");
  const foreign = (line: number | undefined, cause: string): Error =>
    errorAt(
      name,
      line,
      `${cause}. Give the solution of the model that "mpids export" writes for this network and these options`,
    );
  const members: SetMember[] = [];
  let listed = 0;
  for (const { variable, text: written, line } of dialect.values(text, { name, count })) {
    const [, letter, digits] = /^([xzstb])([1-9]\d*)$/.exec(variable) ?? [];
    if (!letter || (letter === "x" && Number(digits) > (hasBudget ? 2 : 1) * count))
      throw foreign(line, `${quoted(variable)} is none of the network's ${counted(count, "vertex", "vertices")}`);
    if (letter !== "x" || Number(digits) > count) continue;
    const value = Number(written);
    if (!(Math.abs(Math.abs(value - 0.5) - 0.5) <= TOLERANCE))
      throw errorAt(
        name,
        line,
        `${variable} is ${quoted(written)}, and not 0 or 1. Solve the model as an integer program`,
      );
    listed++;
    if (value > 0.5) members.push({ vertex: Number(digits) - 1, line });
  }
  if (listed < count && dialect.isFull?.(text))
    throw foreign(
      undefined,
      `this has values for ${counted(listed, "vertex", "vertices")}, and the network has ${count}`,
    );
  return members;
}
