/** One thread's share of a program's rows in WebAssembly's memory, with the columns' beliefs, and the sweeps over them. */
import { simdOf, type Simd } from "../../base/wasm.js";
import { spend } from "../../base/work.js";
import { MOST_EXCUSES, type Program } from "../../model/program.js";
import type { Team } from "../teams/team.js";
import { eachWindow, layOut } from "./layout.js";
import { SWEEPS_BINARY } from "./simd-binary.generated.js";
import { BELIEFS, BLOCK_BYTES } from "./units.js";

/**
 * `duals` moves each row's dual to where the bound is highest, for a program without excuses. `prices` does that with a
 * discount for each entry. `offers` renews each row's messages. `proximal` moves the duals towards the LP's optimum.
 */
export type SweepKind = "duals" | "prices" | "offers" | "proximal";
type Routine = (from: number, to: number, items: number, paid: number, costs: number, step?: number) => void;

/** Work, for each entry: to lay it out, and to sweep it. */
const TICKS_TO_LAY_OUT = 10;
const TICKS_PER_ENTRY = { duals: 4.5, prices: 4.5, offers: 4.5, proximal: 2.5 };

type Sweeping = Simd<Record<SweepKind, Routine>>;

let own: Sweeping | undefined;

/** This thread's routines, with a memory of at least so many bytes. They serve one `Sweeps` at a time. */
function routinesWith(bytes: number): ReturnType<Sweeping> | undefined {
  try {
    return (own ??= simdOf(SWEEPS_BINARY))(bytes);
  } catch {
    return undefined;
  }
}

export interface Sweeps {
  /** Whole numbers, in the units of `units.ts`. They start as anything, and the caller sets them to the costs. */
  readonly beliefs: Int32Array;
  /** Sweeps one of the equal pieces of this member's rows. Only `proximal` has a step, and takes the beliefs for floats. */
  sweep(piece?: number, step?: number): void;
  /** For `proximal`: takes the duals of this member's rows from these. */
  readDuals(duals: Float64Array): void;
  /** Writes the duals of this member's rows, and with `prices` their discounts. Each unit is worth so much. */
  writeDuals(worth: number, duals: Float64Array, discounts?: Float64Array): void;
}

interface Cutting {
  /** For a program of which some columns are decided: as `layOut` takes it, and how many are open. */
  readonly slot?: Int32Array;
  readonly columns?: number;
  readonly pieces?: number;
}

/** All members call it together. None gets anything where WebAssembly does not load, or cannot hold some member's rows. */
export function sweepsOf(program: Program, kind: SweepKind, team: Team, cutting: Cutting = {}): Sweeps | undefined {
  const { slot, columns = program.columnCount, pieces = 1 } = cutting;
  const { start } = program.rows;
  let [rowCount, entries, longest] = [0, 0, 0];
  eachWindow(program.rowCount, team, (from, to) => {
    for (let row = from; row < to; row++) longest = Math.max(longest, start[row + 1] - start[row]);
    rowCount += to - from;
    entries += start[to] - start[from] + (program.excuses ? MOST_EXCUSES * (to - from) : 0);
  });
  // These are the most that each part can need. Memory that is never touched costs nothing.
  const after = (address: number, bytes: number): number => 16 * Math.ceil((address + bytes) / 16) + 16;
  const costs = after(BELIEFS, 4 * columns);
  const items = after(costs, 2 * longest);
  const paid = after(items, 4 * entries);
  const isByRow = kind === "duals" || kind === "proximal";
  const Paid = kind === "proximal" ? Float32Array : Int16Array;
  const blocks = after(paid, Paid.BYTES_PER_ELEMENT * (isByRow ? rowCount : entries));
  const loaded = routinesWith(after(blocks, BLOCK_BYTES * rowCount));
  if (team.meet(Number(!loaded)) || !loaded) return undefined;
  const { buffer } = loaded;
  const layout = {
    blocks: new Int32Array(buffer, blocks, 4 * rowCount),
    items: new Int32Array(buffer, items, entries),
    rows: new Int32Array(rowCount),
    keepsApart: isByRow,
  };
  const marks = piecesOf(layout.blocks.subarray(0, 4 * layOut(program, team, layout, longest, slot)), pieces);
  const paidBefore = (mark: Mark): number => (isByRow ? mark.rows : mark.entries);
  const values = new Paid(buffer, paid, paidBefore(marks[pieces])).fill(0);
  spend(TICKS_TO_LAY_OUT * entries);
  return {
    beliefs: new Int32Array(buffer, BELIEFS, columns),
    sweep(piece = 0, step = 0) {
      const [from, to] = [marks[piece], marks[piece + 1]];
      const range = [from, to].map((mark) => blocks + BLOCK_BYTES * mark.blocks);
      const firstPaid = paid + Paid.BYTES_PER_ELEMENT * paidBefore(from);
      loaded.routines[kind](range[0], range[1], items + 4 * from.entries, firstPaid, costs, step);
      spend(TICKS_PER_ENTRY[kind] * (to.entries - from.entries));
    },
    readDuals(duals) {
      for (let at = 0; at < values.length; at++) values[at] = duals[layout.rows[at]];
    },
    writeDuals(worth, duals, discounts) {
      if (!discounts) {
        for (let at = 0; at < values.length; at++) duals[layout.rows[at]] = worth * values[at];
        return;
      }
      for (let block = 0, first = 0, done = 0; block < 4 * marks[pieces].blocks; block += 4) {
        const [length, excuses, lanes] = [layout.blocks[block], layout.blocks[block + 2], layout.blocks[block + 3]];
        for (let lane = 0; lane < lanes; lane++) {
          const row = layout.rows[done++];
          let highest = 0;
          for (let at = 0; at < length; at++) highest = Math.max(highest, values[first + lane + at * lanes]);
          duals[row] = worth * highest;
          for (let at = 0; at < length; at++)
            discounts[start[row] + at] = worth * (highest - values[first + lane + at * lanes]);
        }
        first += lanes * (length + excuses);
      }
    },
  };
}

/** How many of each there are before some block. */
type Mark = Readonly<Record<"blocks" | "entries" | "rows", number>>;

/** Where each of so many pieces begins, and the last ends. */
function piecesOf(blocks: Int32Array, pieces: number): Mark[] {
  const entriesIn = (block: number): number => blocks[4 * block + 3] * (blocks[4 * block] + blocks[4 * block + 2]);
  let total = 0;
  for (let block = 0; 4 * block < blocks.length; block++) total += entriesIn(block);
  const mark = { blocks: 0, entries: 0, rows: 0 };
  return Array.from({ length: pieces + 1 }, (_, piece) => {
    for (; pieces * mark.entries < piece * total; mark.blocks++) {
      mark.entries += entriesIn(mark.blocks);
      mark.rows += blocks[4 * mark.blocks + 3];
    }
    return { ...mark };
  });
}
