/** The entry point of a worker thread. A back end is loaded only when a task asks for it. */
import { loadHighs } from "../mip/highs.js";
import { loadLpSolver } from "../mip/lp-solver.js";
import { messageOf } from "../support/errors.js";
import { serve } from "../threads/serve.js";

serve(async (name, warn) => {
  if (name === "lp-solver") return loadLpSolver();
  try {
    return await loadHighs();
  } catch (error) {
    const cause = messageOf(error).split("\n")[0].slice(0, 100);
    warn(`HiGHS could not be loaded (${cause}); using javascript-lp-solver, which suits only small networks`);
    return loadLpSolver();
  }
});
