import { diffArrays } from 'diff';

/** A run of words that both texts have, or only one. */
export interface WordRun {
  readonly kind: 'same' | 'lost' | 'added';
  readonly words: readonly string[];
}

/** The work grows with the square of this. */
const MOST_EDITS = 600;

/** Compares two texts word by word. Where they differ too much, all is lost and added. */
export function diffWords(source: string, target: string): WordRun[] {
  const [a, b] = [source, target].map((text) => text.match(/\S+/g) ?? []);
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const [lost, added] = [a, b].map((words) => words.slice(head, words.length - tail));
  const middle: WordRun[] = diffArrays(lost, added, { maxEditLength: MOST_EDITS })?.map((run) => ({
    kind: run.added ? 'added' : run.removed ? 'lost' : 'same',
    words: run.value,
  })) ?? [
    { kind: 'lost', words: lost },
    { kind: 'added', words: added },
  ];
  const runs: WordRun[] = [
    { kind: 'same', words: a.slice(0, head) },
    ...middle,
    { kind: 'same', words: a.slice(a.length - tail) },
  ];
  return runs.filter(({ words }) => words.length > 0);
}

/** How far to look, in both texts together, for the next two words that agree. */
const REACH = 16;

/** About how many words were lost, added or replaced, in a time that grows only with their number. */
export function countDiffering(source: string, target: string): number {
  const [a, b] = [source, target].map((text) => text.match(/\S+/g) ?? []);
  let [i, j, count] = [0, 0, 0];

  function skip(): readonly [lost: number, added: number] {
    for (let sum = 1; sum <= REACH; sum++) {
      for (let lost = 0; lost <= sum; lost++) {
        const [p, q] = [i + lost, j + sum - lost];
        if (p < a.length && a[p] === b[q] && a[p + 1] === b[q + 1]) return [lost, sum - lost];
      }
    }
    return [1, 1];
  }

  while (i < a.length && j < b.length) {
    const same = a[i] === b[j];
    const [lost, added] = same || a[i + 1] === b[j + 1] ? [1, 1] : skip();
    if (!same) count += Math.max(lost, added);
    i += lost;
    j += added;
  }
  return count + Math.max(a.length - i, b.length - j);
}
