import { distancesFrom, type Graph, type Link } from './graph';

/** One use of a link. */
export interface Move {
  readonly link: Link;
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  /** The one of `writes` for which it runs. */
  readonly makes: string;
}

/** Moves in an order in which they can run. */
export type Chain = readonly Move[];

export interface ChainSearch {
  readonly chains: readonly Chain[];
  readonly stoppedBy?: 'limit' | 'maxSteps' | 'effort';
}

export interface ChainBounds {
  readonly limit: number;
  readonly maxSteps: number;
  /** How many inputs may be looked at. The default is about a second's work. */
  readonly effort?: number;
}

interface Search {
  readonly graph: Graph;
  readonly from: ReadonlySet<string>;
  effort: number;
  /** How often a branch was given up only because it was too long. */
  tooLong: number;
}

/** Where the search stands, going backwards from the target. */
interface Place {
  /** The formats that wait for the one being made, and so cannot help to make it. */
  readonly waiting: readonly string[];
  /** Lower bounds. */
  readonly distances: ReadonlyMap<string, number>;
  /** The steps that the chain may have when this format is made. */
  readonly most: number;
}

/**
 * Chains that make no format twice, shortest first. Among equals a link alone comes first, and
 * then the order of the graph's links decides, from the last step backwards.
 *
 * The search deepens a step at a time and follows only formats that are near enough to the start,
 * so the work between two answers is polynomial. Links with several inputs make the problem
 * NP-hard: `effort` bounds that case.
 */
export function findChains(
  graph: Graph,
  from: readonly string[],
  to: string,
  { limit, maxSteps, effort = 5_000_000 }: ChainBounds,
): ChainSearch {
  const search: Search = { graph, from: new Set(from), effort, tooLong: 0 };
  const distances = distancesFrom(graph, from, [to]);
  const chains: Chain[] = [];
  for (let most = 1; most <= maxSteps; most++) {
    search.tooLong = 0;
    for (const chain of chainsOfLength(search, to, { waiting: [], distances, most })) {
      if (chains.length === limit) return { chains, stoppedBy: 'limit' };
      chains.push(chain);
    }
    if (search.effort < 0) return { chains, stoppedBy: 'effort' };
    if (search.tooLong === 0) return { chains };
  }
  return { chains, stoppedBy: 'maxSteps' };
}

function* chainsOfLength(search: Search, to: string, place: Place): Iterable<Chain> {
  for (const { link, writes } of search.graph.writers.get(to) ?? []) {
    if (link.steps !== place.most) continue;
    for (const reads of link.reads) {
      if (reads.every((puid) => search.from.has(puid))) yield [{ link, reads, writes, makes: to }];
    }
  }
  for (const chain of making(search, to, [], place)) {
    if (chain.length > 1 && stepsOf(chain) === place.most) yield chain;
  }
}

/** Each way to continue `done` until it has made a format. */
function* making(search: Search, makes: string, done: Chain, place: Place): Iterable<Chain> {
  const waiting = [...place.waiting, makes];
  const spent = stepsOf(done);
  let { distances } = place;
  let exact = place.waiting.length === 0;
  for (const { link, writes } of search.graph.writers.get(makes) ?? []) {
    const most = place.most - link.steps;
    for (const reads of link.reads) {
      if (--search.effort < 0) return;
      const missing = reads.filter((puid) => !atHand(search, done, puid));
      if (missing.some((puid) => waiting.includes(puid) || !distances.has(puid))) continue;
      const least = missing.reduce(
        (steps, puid) => Math.max(steps, distances.get(puid) ?? 0),
        spent + Math.min(missing.length, 1),
      );
      if (least > most) {
        search.tooLong++;
        continue;
      }
      const { tooLong } = search;
      let deadEnd = true;
      for (const chain of makingAll(search, missing, done, { waiting, distances, most })) {
        deadEnd = false;
        if (!chain.some((move) => move.writes.includes(makes)) || search.from.has(makes)) {
          yield [...chain, { link, reads, writes, makes }];
        }
      }
      // The distances led through a waiting format. Measuring again is dear, so it waits for this.
      if (deadEnd && !exact) {
        const barred = waiting.filter((puid) => !atHand(search, done, puid));
        distances = distancesFrom(search.graph, search.from, barred);
        search.effort -= distances.size * 4;
        exact = true;
        if (missing.some((puid) => !distances.has(puid))) search.tooLong = tooLong;
      }
    }
  }
}

function* makingAll(
  search: Search,
  formats: readonly string[],
  done: Chain,
  place: Place,
): Iterable<Chain> {
  const [first, ...rest] = formats.filter((puid) => !atHand(search, done, puid));
  if (first === undefined) yield done;
  else {
    for (const chain of making(search, first, done, place)) {
      for (const whole of makingAll(search, rest, chain, place)) {
        if (!supersedes(whole.slice(chain.length), chain.slice(done.length))) yield whole;
      }
    }
  }
}

/** Whether later moves write what the earlier ones were for, and need none of their files. */
function supersedes(later: Chain, earlier: Chain): boolean {
  const { makes } = earlier[earlier.length - 1];
  return (
    later.some(({ writes }) => writes.includes(makes)) &&
    earlier.every(({ writes }) =>
      later.every(({ reads }) => !reads.some((puid) => writes.includes(puid))),
    )
  );
}

function atHand({ from }: Search, done: Chain, puid: string): boolean {
  return from.has(puid) || done.some(({ writes }) => writes.includes(puid));
}

function stepsOf(chain: Chain): number {
  return chain.reduce((steps, { link }) => steps + link.steps, 0);
}
