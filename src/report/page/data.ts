/** What the page's script is given. Each array has an entry for each vertex that the page knows. */
export interface PageData {
  readonly labels: readonly string[];
  readonly degree: readonly number[];
  /** Chosen neighbours, and how many are needed. */
  readonly has: readonly number[];
  readonly needs: readonly number[];
  /** Under a budget, where the network is drawn. */
  readonly reached?: readonly number[];
  readonly cost?: readonly number[];
  /** Present when the network is drawn. The page then knows every vertex; otherwise only chosen ones. */
  readonly drawing?: {
    readonly chosen: readonly number[];
    readonly x: readonly number[];
    readonly y: readonly number[];
    /** Pairs of vertices, end to end. If `directed`, the second is a neighbour of the first and not the reverse. */
    readonly edges: readonly number[];
    readonly directed: boolean;
  };
}
