/** What subsolvers tell the policy, with the steps run by hand. */
import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { ComponentState } from "../../../src/solver/portfolio/component.js";
import { plainLp } from "../../../src/solver/portfolio/subsolvers/lp.js";
import { messaging } from "../../../src/solver/portfolio/subsolvers/messages.js";
import { programOf, range, tangle } from "../../helpers/graphs.js";

const program = programOf(tangle(300, 3, 1));
const chosen = new Uint8Array(program.columnCount).fill(1);
const ignore = () => {};
const host = { without: [], warn: ignore, allowFor: ignore };
const fresh = () =>
  new ComponentState({ program, chosen, bound: 0 }, { host, random: new Random(1), onChange: ignore });

test("an LP that is paused again and again still comes to its cuts", () => {
  const component = fresh();
  const plan = plainLp.plan(component);
  let steps = 0;
  for (; plan.isReady() && steps < 100; steps++) {
    const { input, learn } = plan.next({});
    // Too few rounds at a time for it to judge how close it is.
    let polls = 0;
    learn(plainLp.run(input, { used: () => polls++ / 250, report: ignore }));
  }
  expect(component.stage).toBe("solved");
  expect(steps).toBeGreaterThan(5);
});

test("a search is judged only by the sets that it finds without leaning on the best", () => {
  const plan = messaging.plan(fresh());
  const outcomes = range(20).map(() => {
    const { input, learn } = plan.next({ members: 1 });
    return `${Boolean(input.toward)} ${learn(chosen)?.cost}`;
  });
  expect(new Set(outcomes)).toEqual(new Set(["true undefined", `false ${program.columnCount}`]));
});
