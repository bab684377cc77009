import { refusalOf, type Refusal } from "../base/errors.js";
import { Abandoned } from "./link.js";

/** A value that the driver works out from others. It is asked for again whenever they change, and a late reply is dropped. */
export class Derived<T> {
  /** For the inputs in hand; both are absent until the reply comes. */
  value: T | undefined;
  refusal: Refusal | undefined;
  private key: readonly unknown[] | undefined;
  private readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  /** The parts of `key` are compared one by one. Without `ask`, nothing is asked for yet. */
  follow(key: readonly unknown[], ask?: () => Promise<T>): void {
    if (this.key?.every((part, at) => part === key[at])) return;
    this.value = this.refusal = undefined;
    this.key = ask && key;
    void ask?.()
      .then(
        (value) => this.key === key && (this.value = value),
        (error: unknown) => {
          if (this.key !== key) return;
          if (error instanceof Abandoned) this.key = undefined;
          else this.refusal = refusalOf(error);
        },
      )
      .then(this.changed);
  }
}
