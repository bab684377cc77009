/** The back ends, for the script of a solver's worker alone. HiGHS is unpacked and compiled only when it is asked for. */
import loadHighs from "highs";
import lpSolver from "javascript-lp-solver";
import { HIGHS_BINARY } from "./highs-binary.generated.js";
import { packages } from "./index.js";
import { unpacked } from "./unpacked.js";

type Loader = (options: object) => Promise<unknown>;

packages.set(
  "highs",
  () => async (options: object) =>
    (loadHighs as unknown as Loader)({ ...options, wasmBinary: await unpacked(HIGHS_BINARY) }),
);
packages.set("javascript-lp-solver", () => lpSolver);
