/** So many answers are kept. */
const MOST_KEPT = 10_000;

/** For work on the cells of a long column, most of which repeat. */
export function remembering<T>(work: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const answer = known.get(text) ?? work(text);
    if (known.size < MOST_KEPT) known.set(text, answer);
    return answer;
  };
}
