/** The LPs of sixteen nodes, one in each lane. */
export interface Batch {
  /** Words of the packed matrix that have been walked, or their equal in time. */
  readonly work: number;
  /** Puts a record in a lane, with a `choice` made in it if that is not negative. */
  load(lane: number, record: Float32Array, choice: number): void;
  /** Improves every node's duals, and works out its safe bound. */
  solve(): void;
  boundOf(lane: number): number;
  /** Narrows each node to what may cost `cutoff` or less, and chooses its free column of highest weight × x(1 − x). */
  narrow(cutoff: number, weights: Float32Array): void;
  /** −1 if every column is fixed. */
  columnOf(lane: number): number;
  /** The highest x(1 − x). */
  doubtOf(lane: number): number;
  recordOf(lane: number): Float32Array;
}
