/** The assignment problem, by shortest augmenting paths (the Hungarian method), for rows that each have a few offers. */

export interface Offer {
  readonly taker: number;
  readonly gain: number;
}

/** A different taker for as many rows as possible, and among such choices the greatest total gain. A row left out gets −1. */
export function assign(offers: readonly (readonly Offer[])[]): number[] {
  const takers = [...new Set(offers.flatMap((own) => own.map(({ taker }) => taker)))];
  const columnOf = new Map(takers.map((taker, column) => [taker, column]));
  const highest = offers.reduce((most, own) => own.reduce((high, { gain }) => Math.max(high, Math.abs(gain)), most), 0);
  // Each row also has a column of its own, for being left out, which costs more than all gains could make up for.
  const edges = offers.map((own, row) => ({
    columns: Int32Array.from([...own.map(({ taker }) => columnOf.get(taker) as number), takers.length + row]),
    costs: Float64Array.from([...own.map(({ gain }) => highest - gain), 2 * (highest + 1) * (offers.length + 1)]),
  }));
  const count = takers.length + offers.length;
  const [rowPrice, columnPrice] = [new Float64Array(offers.length), new Float64Array(count)];
  const [rowOf, taken] = [new Int32Array(count).fill(-1), new Int32Array(offers.length).fill(-1)];
  const [distance, via, isFinal] = [
    new Float64Array(count).fill(Infinity),
    new Int32Array(count),
    new Uint8Array(count),
  ];
  for (let first = 0; first < offers.length; first++) {
    const reached: number[] = [];
    let [nearest, length] = [-1, 0];
    for (let row = first; row >= 0; row = rowOf[nearest]) {
      const { columns, costs } = edges[row];
      for (let at = 0; at < columns.length; at++) {
        const column = columns[at];
        const through = length + costs[at] - rowPrice[row] - columnPrice[column];
        if (isFinal[column] || through >= distance[column]) continue;
        if (distance[column] === Infinity) reached.push(column);
        distance[column] = through;
        via[column] = row;
      }
      length = Infinity;
      for (const column of reached) {
        // Of equally near columns, a free one ends the path at once.
        if (isFinal[column] || distance[column] > length || (distance[column] === length && rowOf[nearest] < 0))
          continue;
        nearest = column;
        length = distance[column];
      }
      isFinal[nearest] = 1;
    }
    rowPrice[first] += length;
    for (const column of reached) {
      const slack = isFinal[column] ? length - distance[column] : 0;
      columnPrice[column] -= slack;
      if (rowOf[column] >= 0) rowPrice[rowOf[column]] += slack;
      distance[column] = Infinity;
      isFinal[column] = 0;
    }
    for (let column = nearest; column >= 0;) {
      const row = (rowOf[column] = via[column]);
      [column, taken[row]] = [taken[row], column];
    }
  }
  return Array.from(taken, (column) => takers[column] ?? -1);
}
