import { SCALES, type Entry, type FileSet, type Pathway, type Tool } from '../entry';
import type { Link } from './graph';

/** The parts of a rating, the weightiest first. */
const CRITERIA = ['accuracy', 'stability', 'speed', 'difficultyAverage'] as const;

/** The entries that migrate: pathways, best rated first, then unrated ones, then tools. */
export function linksOf(entries: readonly Entry[]): Link[] {
  const pathways = entries
    .filter((entry) => entry.kind === 'pathway')
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  const tools = entries.filter((entry) => entry.kind === 'migration');
  return [...pathways, ...tools].flatMap((entry) => {
    const steps = entry.kind === 'pathway' ? entry.steps.filter(migrates) : [entry];
    if (steps.length === 0) return [];
    return {
      id: entry.id,
      steps: steps.length,
      reads: distinct(readsOf(steps[0]).map((reads) => withCompanions(reads, steps))),
      writes: distinct(entry.outputs.flatMap(waysToWrite)),
    };
  });
}

function migrates({ kind }: Tool): boolean {
  return kind === 'migration';
}

function scoreOf({ rating }: Pathway): number {
  if (!rating) return -1;
  return CRITERIA.reduce((score, name) => {
    const scale: readonly string[] = SCALES[name];
    return score * 10 + scale.indexOf(rating[name]);
  }, 0);
}

function required(set: FileSet): string[] {
  return [...new Set(set.filter(({ optional }) => !optional).map(({ puid }) => puid))];
}

/** A set needs its required files. One that requires none lists alternatives, as Dia's does. */
function readsOf({ inputs }: Tool): string[][] {
  return inputs.flatMap((set) => {
    const files = required(set);
    return files.length > 0 ? [files] : set.map(({ puid }) => [puid]);
  });
}

/** An optional file can be asked for, but does not come along unasked. */
function waysToWrite(set: FileSet): string[][] {
  const files = required(set);
  const extras = set.filter(({ puid }) => !files.includes(puid)).map(({ puid }) => [puid]);
  return files.length > 0 ? [files, ...extras] : extras;
}

/** Adds the files that a later tool needs beside those that the earlier ones write. */
function withCompanions(reads: string[], steps: readonly Tool[]): string[] {
  const needed = [...reads];
  const atHand = [...reads];
  for (let step = 1; step < steps.length; step++) {
    for (const { puid } of steps[step - 1].outputs.flat()) atHand.push(puid);
    const [missing = []] = readsOf(steps[step])
      .filter((files) => files.some((puid) => atHand.includes(puid)))
      .map((files) => files.filter((puid) => !atHand.includes(puid)))
      .sort((a, b) => a.length - b.length);
    for (const list of [needed, atHand]) for (const puid of missing) list.push(puid);
  }
  return needed;
}

function distinct(sets: string[][]): string[][] {
  if (sets.length < 2) return sets;
  return [...new Map(sets.map((set) => [set.toSorted().join(), set])).values()];
}
