/**
 * A tree, written down as it grows. Each subtree task fills a page on its own thread, and the round's proof log binds
 * the pages.
 */
import { withRoom } from "../../base/arrays.js";
import { spend } from "../../base/work.js";
import { MOST_BYTES_PER_DUAL, packDuals } from "../../certificate/log/packed-duals.js";
import { CHILD, CHOICE, NODE_FIELDS, OFFSET, PAGE, type ByCases, type Reason } from "../../certificate/log/proof.js";
import { BYTES_PER_TERM } from "../../certificate/log/size.js";
import type { Program } from "../../model/program.js";
import type { NodeLp } from "./node-lp.js";
import { firstPrice, readDiscounts, recordLength, type OpenNode } from "./node.js";

/**
 * A closed node is one derivation. An open one counts as this many, for what its duals fix, which errs on the high
 * side.
 */
const DERIVATIONS_IF_OPEN = 2;
const TICKS_PER_ROW = 6;

/** Nodes are numbered from 0: those that the subtree task was given, and then their descendants. */
export interface Page {
  readonly duals: Uint8Array;
  /** For each node that was solved: its number, where its duals begin, its first child and that child's choice. */
  readonly solved: readonly number[];
  readonly open: readonly number[];
  readonly nodeCount: number;
  /** About how much text they will take. */
  readonly bytes: number;
}

export class PageWriter {
  private readonly lp: NodeLp;
  private readonly scale: number;
  private readonly numbers: Map<OpenNode, number>;
  private readonly solved: number[] = [];
  /** One node's duals, and any discounts. */
  private readonly values: Float64Array;
  private duals: Uint8Array = new Uint8Array(0);
  private length = 0;
  private nodeCount: number;
  private terms = 0;

  constructor(lp: NodeLp, nodes: readonly OpenNode[], scale: number) {
    this.lp = lp;
    this.scale = scale;
    this.numbers = new Map(nodes.map((node, number) => [node, number]));
    this.nodeCount = nodes.length;
    this.values = new Float64Array(lp.rows.count + recordLength(lp) - firstPrice(lp));
  }

  /** `record` has the duals that decided the node. */
  add(node: OpenNode, record: Float32Array, children: readonly OpenNode[]): void {
    const { columns, rows } = this.lp;
    const duals = this.values;
    duals.set(record.subarray(columns.count, columns.count + rows.count));
    readDiscounts(this.lp, record, duals, rows.count);
    const isOpen = children.length > 0;
    this.solved.push(this.numberOf(node), this.length, isOpen ? this.nodeCount : -1, isOpen ? children[0].choice : -1);
    this.numbers.delete(node);
    for (const child of children) this.numbers.set(child, this.nodeCount++);
    this.duals = withRoom(this.duals, this.length + MOST_BYTES_PER_DUAL * duals.length);
    this.length = packDuals(duals, this.scale, this.duals, this.length);
    let terms = columns.count;
    for (let row = 0; row < duals.length; row++) if (duals[row] !== 0) terms++;
    this.terms += terms * (isOpen ? DERIVATIONS_IF_OPEN : 1);
    spend(TICKS_PER_ROW * duals.length);
  }

  close(open: readonly OpenNode[]): Page {
    return {
      duals: this.duals.slice(0, this.length),
      solved: this.solved,
      open: open.map((node) => this.numberOf(node)),
      nodeCount: this.nodeCount,
      bytes: BYTES_PER_TERM * this.terms,
    };
  }

  private numberOf(node: OpenNode): number {
    return this.numbers.get(node) as number;
  }
}

export class ProofLog {
  readonly scale: number;
  bytes = 0;
  private readonly program: Program;
  private readonly cuts: readonly Reason[];
  private readonly numbers = new WeakMap<OpenNode, number>();
  private readonly pages: Uint8Array[] = [];
  private nodes: Int32Array = new Int32Array(NODE_FIELDS);
  private nodeCount = 1;

  constructor(root: OpenNode, program: Program, cuts: readonly Reason[], scale: number) {
    this.program = program;
    this.cuts = cuts;
    this.scale = scale;
    this.numbers.set(root, 0);
  }

  /** Takes in the page of a subtree task that was `given` some nodes, and left others `open`. */
  bind(page: Page, given: readonly OpenNode[], open: readonly OpenNode[]): void {
    const shift = this.nodeCount - given.length;
    const numberOf = (own: number): number =>
      own < given.length ? (this.numbers.get(given[own]) as number) : own + shift;
    this.nodeCount = page.nodeCount + shift;
    const nodes = (this.nodes = withRoom(this.nodes, NODE_FIELDS * this.nodeCount));
    for (let at = 0; at < page.solved.length; at += NODE_FIELDS) {
      const [own, offset, child, choice] = page.solved.slice(at, at + NODE_FIELDS);
      const node = NODE_FIELDS * numberOf(own);
      nodes[node + PAGE] = this.pages.length;
      nodes[node + OFFSET] = offset;
      nodes[node + CHILD] = child < 0 ? -1 : numberOf(child);
      nodes[node + CHOICE] = choice;
    }
    open.forEach((node, at) => this.numbers.set(node, numberOf(page.open[at])));
    this.pages.push(page.duals);
    this.bytes += page.bytes;
  }

  /** No node may be left open. */
  proofOf(least: number): ByCases {
    const { scale, cuts, bytes, pages } = this;
    const { rowCount, rows, demand, excuses } = this.program;
    const nodes = this.nodes.slice(0, NODE_FIELDS * this.nodeCount);
    return {
      least,
      scale,
      rowCount,
      cuts,
      bytes,
      transcript: { pages, nodes },
      discounted: excuses && { rows, demand },
    };
  }
}
