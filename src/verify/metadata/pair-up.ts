/** Pairs each source item with a target item, by the first of some keys under which they agree. */
export function pairUp<T>(
  source: readonly T[],
  target: readonly T[],
  keys: readonly ((item: T) => string | undefined)[],
): { pairs: [T, T | undefined][]; added: T[] } {
  const pairs = source.map((item): [T, T | undefined] => [item, undefined]);
  const free = new Map(target.entries());
  for (const keyOf of keys) {
    const places = new Map<string | undefined, number[]>();
    for (const [at, item] of [...free].reverse()) {
      const list = places.get(keyOf(item)) ?? [];
      list.push(at);
      places.set(keyOf(item), list);
    }
    places.delete(undefined);
    for (const pair of pairs.filter(([, other]) => other === undefined)) {
      const at = places.get(keyOf(pair[0]))?.pop();
      if (at === undefined) continue;
      pair[1] = target[at];
      free.delete(at);
    }
  }
  return { pairs, added: [...free.values()] };
}
