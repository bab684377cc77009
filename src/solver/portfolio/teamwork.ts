/** Steps that all threads run together. */
import { Disbanded, Team, type Seat } from "../teams/team.js";
import type { Tools } from "./subsolver.js";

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
