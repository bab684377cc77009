/** The plain LP, which gives the first real bound and guides everything else. It goes on until it has converged. */
import { solvePlainLp, type PlainPoint } from "../../lp/solve-lp.js";
import { tightening, type Bounding } from "../bounding.js";
import { anyProgram, type Subsolver } from "../subsolver.js";

export const plainLp: Subsolver<Bounding & { readonly rounds: number }, PlainPoint> = {
  name: "lp",
  doing: "solving the LP",
  role: "lp",
  passes: 2,
  takes: anyProgram,
  run: (input, tools) => solvePlainLp(input.program, tightening(input, tools), input.from, input.rounds),
  plan(component) {
    const { program, incumbent } = component;
    let rounds = 0;
    return {
      isReady: () => component.stage === "unsolved" || component.stage === "rough",
      next: ({ boundOnly }) => ({
        input: { program, from: component.guide?.plain, enough: incumbent.cost, boundOnly, rounds },
        learn(point) {
          if (!point) return;
          rounds = point.rounds;
          component.follow(point, point.converged);
        },
      }),
    };
  },
};
