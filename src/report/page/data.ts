/** What the page's script is given. Each array has an entry for each vertex that the page knows. */

export interface PageData {
  /** They are all empty unless ties may be named. */
  readonly labels: readonly string[];
  /** Whether the vertices are people. */
  readonly people: boolean;
  readonly degree: readonly number[];
  /** Chosen neighbours, and how many are needed. */
  readonly has: readonly number[];
  readonly needs: readonly number[];
  /** For a chosen one: how many would no longer be reached without it. */
  readonly lost: readonly number[];
  /** In words, where there are verdicts and ties may be named. */
  readonly verdicts?: readonly string[];
  /** Under a budget, where the network is drawn. */
  readonly reached?: readonly number[];
  /** The chosen, unless names are hidden. Each row starts with a name. */
  readonly table?: {
    /** Each row's place in the arrays, but only where ties may be named. */
    readonly vertices?: readonly number[];
    readonly headings: readonly string[];
    readonly rows: readonly (readonly (string | number)[])[];
    /** So many of those columns are shown. The download has them all. */
    readonly shown: number;
  };
  /** Present when the network is drawn. The arrays then have every vertex, and are otherwise empty. */
  readonly drawing?: {
    readonly chosen: readonly number[];
    readonly x: readonly number[];
    readonly y: readonly number[];
    /** Pairs of vertices, end to end. If `directed`, the first names the second. */
    readonly edges: readonly number[];
    readonly directed: boolean;
  };
}
