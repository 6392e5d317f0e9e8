import fc from 'fast-check';
import { findChains } from '../../../src/registry/pathways/chains';
import { distancesFrom, graphOf } from '../../../src/registry/pathways/graph';

const RUNS = { seed: 8, numRuns: 1500 };
const format = fc.constantFrom(...'abcdef');
const sets = (maxLength) =>
  fc.uniqueArray(fc.uniqueArray(format, { minLength: 1, maxLength }), {
    minLength: 1,
    maxLength: 2,
    selector: (set) => set.toSorted().join(),
  });
const links = (together) =>
  fc
    .array(
      fc.record({ steps: fc.constantFrom(1, 1, 2), reads: sets(together), writes: sets(together) }),
      { minLength: 4, maxLength: 12 },
    )
    .map((all) => all.map((link, id) => ({ ...link, id: String(id) })));
const movesOf = (all) =>
  all.flatMap((link) =>
    link.reads.flatMap((reads) => link.writes.map((writes) => ({ link, reads, writes }))),
  );
const length = (chain) => chain.reduce((sum, { link }) => sum + link.steps, 0);
const spelt = (chain) => chain.map(({ link, reads, writes }) => `${reads}-${link.id}-${writes}`);
const link = (reads, writes, id = '') => ({ id, steps: 1, reads: [reads], writes: [writes] });

test('finds the shortest paths that brute force finds, and says when it left some out', () => {
  const bounds = fc.record({
    limit: fc.integer({ min: 1, max: 30 }),
    maxSteps: fc.integer({ min: 1, max: 10 }),
  });
  const property = fc.property(links(1), bounds, (all, { limit, maxSteps }) => {
    const walk = (seen) =>
      movesOf(all)
        .filter(({ reads, writes }) => reads[0] === seen.at(-1) && !seen.includes(writes[0]))
        .flatMap((move) =>
          move.writes[0] === 'f'
            ? [[move]]
            : walk([...seen, ...move.writes]).map((rest) => [move, ...rest]),
        );
    const every = walk(['a']).sort((a, b) => length(a) - length(b));
    const expected = every.filter((chain) => length(chain) <= maxSteps).slice(0, limit);
    const { chains, stoppedBy } = findChains(graphOf(all), ['a'], 'f', { limit, maxSteps });
    expect(chains.map(length)).toEqual(expected.map(length));
    const found = chains.map((chain) => spelt(chain).join());
    expect(every.map((chain) => spelt(chain).join())).toEqual(expect.arrayContaining(found));
    expect(new Set(found).size).toBe(found.length);
    if (!stoppedBy) expect(found).toHaveLength(every.length);
  });
  fc.assert(property, RUNS);
});

test('with file sets, every chain can run, and the first is as short as brute force makes it', () => {
  const property = fc.property(links(3), fc.constantFrom(['a'], ['a', 'b']), (all, from) => {
    const shortest = (held) =>
      held.includes('f')
        ? 0
        : Math.min(
            ...movesOf(all)
              .filter(({ reads }) => reads.every((each) => held.includes(each)))
              .filter(({ writes }) => writes.some((each) => !held.includes(each)))
              .map(({ link, writes }) => link.steps + shortest([...held, ...writes])),
          );
    const graph = graphOf(all);
    const { chains } = findChains(graph, from, 'f', { limit: 20, maxSteps: 10 });
    expect(chains.length > 0 ? length(chains[0]) : Infinity).toBe(shortest(from));
    expect(distancesFrom(graph, from).has('f')).toBe(chains.length > 0);
    for (const chain of chains) {
      const held = [...from];
      for (const { reads, writes } of chain) {
        expect(held).toEqual(expect.arrayContaining(reads));
        held.push(...writes);
      }
      expect(chain.at(-1).writes).toContain('f');
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 600 });
});

const maze = Array.from({ length: 40 }, (_, index) => `m${index}`);
const clique = maze.flatMap((a) => maze.map((b) => link([a], [b])));

test('does not wander in a dense part whose only way in is its way out', () => {
  const all = [link(['a'], ['m0']), ...clique, link(['m0'], ['z'])];
  const search = findChains(graphOf(all), ['a'], 'z', { limit: 10, maxSteps: 50, effort: 20_000 });
  expect(search.chains.map(length)).toEqual([2]);
  expect(search.stoppedBy).toBeUndefined();
});

test('says so when it runs out of effort', () => {
  const all = [...clique, link(maze.slice(1, 20), ['z'])];
  const search = findChains(graphOf(all), ['m0'], 'z', { limit: 1, maxSteps: 15, effort: 20_000 });
  expect(search).toEqual({ chains: [], stoppedBy: 'effort' });
});
