import { expect } from "vitest";
import { InputError } from "../../src/base/errors.js";

/** The question that a call ends with. */
export async function questionOf(call) {
  const error = await call.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.choices?.length, error.message).toBeGreaterThan(0);
  return error;
}

/** Each choice's flags, as one text. */
export const flagsIn = ({ choices }) => choices.map(({ flags }) => flags.join(" "));
