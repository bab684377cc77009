/** Steps that all threads run together. */
import { entryCount } from "../../model/program.js";
import { Disbanded, Team, type Seat } from "../teams/team.js";
import type { ComponentState } from "./component.js";
import type { Tools } from "./subsolver.js";

/** From here on, a sweep takes long enough for a meeting to cost little, and one long run beats several short ones. */
const TEAM_ENTRIES = 1_000_000;
const TEAM_COLUMNS = 40_000;

export function suitsTeam(component: ComponentState): boolean {
  return entryCount(component.program) >= TEAM_ENTRIES && component.program.columnCount >= TEAM_COLUMNS;
}

/**
 * A subsolver's `run`. A member with nothing to give returns `null`, as `undefined` means that it was ended. So does
 * one whose team has lost another: that failure is the other's alone.
 */
export function inTeam<Input, Output>(
  run: (input: Input, team: Team, tools: Tools) => Output | undefined,
): (input: Input & { seat?: Seat }, tools: Tools) => Output | null {
  return (input, tools) => {
    try {
      return run(input, new Team(input.seat), tools) ?? null;
    } catch (error) {
      if (error instanceof Disbanded) return null;
      throw error;
    }
  };
}
