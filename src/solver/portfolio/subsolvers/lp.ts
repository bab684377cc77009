/** The plain LP, which gives the first real bound and guides everything else. It goes on until it has converged. */
import { solvePlainLp } from "../../lp/solve-lp.js";
import { tightening, type Bounding } from "../bounding.js";
import { anyProgram, type Subsolver } from "../subsolver.js";

export const plainLp: Subsolver<Bounding, ReturnType<typeof solvePlainLp>> = {
  name: "lp",
  doing: "solving the LP",
  role: "lp",
  passes: 2,
  takes: anyProgram,
  run: (input, tools) => solvePlainLp(input.program, tightening(input, tools), input.from),
  plan: (component) => ({
    isReady: () => component.stage === "unsolved" || component.stage === "rough",
    next: ({ boundOnly }) => ({
      input: { program: component.program, from: component.guide?.plain, enough: component.incumbent.cost, boundOnly },
      learn: (point) => point && component.follow(point, point.converged),
    }),
  }),
};
