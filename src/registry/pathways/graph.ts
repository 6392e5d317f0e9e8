/** A migration tool or a registered pathway, as one link of a chain. */
export interface Link {
  /** Its registry id. */
  readonly id: string;
  /** How many tools it runs. */
  readonly steps: number;
  /** Its ways to start, each the formats that it needs together. */
  readonly reads: readonly (readonly string[])[];
  /** Its ways to end, each the formats that it writes together. */
  readonly writes: readonly (readonly string[])[];
}

/** The links by the formats that they read and write, in the order given. */
export interface Graph {
  readonly readers: ReadonlyMap<string, readonly { link: Link; reads: readonly string[] }[]>;
  readonly writers: ReadonlyMap<string, readonly { link: Link; writes: readonly string[] }[]>;
}

export function graphOf(links: readonly Link[]): Graph {
  const readers = new Map<string, { link: Link; reads: readonly string[] }[]>();
  const writers = new Map<string, { link: Link; writes: readonly string[] }[]>();
  for (const link of links) {
    for (const reads of link.reads) for (const puid of reads) add(readers, puid, { link, reads });
    for (const writes of link.writes)
      for (const puid of writes) add(writers, puid, { link, writes });
  }
  return { readers, writers };
}

function add<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/**
 * Every format that can be made from those given, with the steps that it takes at least. No link
 * reads a barred format that had to be made.
 */
export function distancesFrom(
  { readers }: Graph,
  from: Iterable<string>,
  barred: readonly string[] = [],
): Map<string, number> {
  const distances = new Map<string, number>();
  const started = new Set<Link>();
  const due: (string[] | undefined)[] = [[...from]];
  for (let distance = 0; distance < due.length; distance++) {
    for (const puid of due[distance] ?? []) {
      if (distances.has(puid) || (distance > 0 && barred.includes(puid))) continue;
      distances.set(puid, distance);
      for (const { link, reads } of readers.get(puid) ?? []) {
        if (started.has(link) || !reads.every((each) => distances.has(each))) continue;
        started.add(link);
        const next = (due[distance + link.steps] ??= []);
        for (const writes of link.writes) for (const each of writes) next.push(each);
      }
    }
  }
  return distances;
}

/** The targets, and every format that leads to one through the inputs that `usable` accepts. */
export function leadingTo(
  { writers }: Graph,
  targets: readonly string[],
  usable: (reads: readonly string[]) => boolean,
): Set<string> {
  const leading = new Set(targets);
  const seen = new Set<Link>();
  for (const puid of leading) {
    for (const { link } of writers.get(puid) ?? []) {
      if (seen.has(link)) continue;
      seen.add(link);
      for (const reads of link.reads.filter(usable)) for (const each of reads) leading.add(each);
    }
  }
  return leading;
}
