import { isDeepStrictEqual } from 'node:util';
import type { Part } from '../../extractor/reader';
import { textOf } from '../part-values';
import { follow, type Extent, type Texts } from './follow';
import {
  FLAG,
  GAP,
  lettersOf,
  squeeze,
  type Letters,
  type Squeezed,
  type Stretch,
} from './letters';
import { explainLines, isRunning, type Line, type Step } from './readings';

/** Letters of the source's body, and the lines that stand in their place. */
export interface Difference extends Extent {
  readonly lines: readonly Line[];
}

export interface Alignment extends Texts {
  /** Whether the texts are the same, so that each letter keeps its place. */
  readonly equal?: boolean;
  /** The place in the target of each letter of the source, or -1. */
  readonly places: Int32Array;
  readonly differences: readonly Difference[];
  /** What each line of the target was read as. Empty where the two texts are equal. */
  readonly steps: readonly Step[];
  /** For each side text that was found whole, where it begins in the target. */
  readonly found: ReadonlyMap<Stretch, number>;
  /** Lines taken for the body that may as well be a header or footer, with the body's words lost. */
  readonly doubtful: readonly Line[];
  /** Side text of the target that the source does not explain. */
  readonly extra: readonly Line[];
}

const known = new WeakMap<Part, { target: Part; alignment: Alignment }>();

/** Finds the source's letters in the target. */
export function alignmentOf(source: Part, target: Part): Alignment {
  const last = known.get(source);
  if (last?.target === target) return last.alignment;
  const texts = textsOf(source, target);
  const alignment = areEqual(texts) ? letterForLetter(texts) : align(texts);
  known.set(source, { target, alignment });
  return alignment;
}

/** A copy usually has the very text of its source, and the letters of a long one are worth sharing. */
function textsOf(source: Part, target: Part): Texts {
  let shared: Squeezed | undefined;
  const same = textOf(source) === textOf(target);
  const squeezed = same ? () => (shared ??= squeeze(textOf(source))) : undefined;
  return { source: lettersOf(source, squeezed), target: lettersOf(target, squeezed) };
}

function areEqual({ source, target }: Texts): boolean {
  return (
    source.paged === target.paged &&
    source.text === target.text &&
    Buffer.compare(source.gaps, target.gaps) === 0 &&
    Buffer.compare(source.flags, target.flags) === 0 &&
    isDeepStrictEqual(source.sides, target.sides)
  );
}

function letterForLetter(texts: Texts): Alignment {
  const { text, sides } = texts.source;
  const places = new Int32Array(text.length);
  for (let at = 0; at < places.length; at++) places[at] = at;
  const found = new Map(sides.map((side) => [side, side.begin]));
  return {
    ...texts,
    equal: true,
    places,
    found,
    differences: [],
    steps: [],
    doubtful: [],
    extra: [],
  };
}

function align(texts: Texts): Alignment {
  const { source } = texts;
  const places = new Int32Array(source.text.length).fill(-1);
  const differences: Difference[] = [];
  const found = new Map<Stretch, number>();
  const extra: Line[] = [];
  let strays: Line[] = [];
  let at = 0;

  function reach(end: number): void {
    const shown = source.flags.subarray(at, end).some((flag) => !(flag & FLAG.hidden));
    if (shown || strays.length > 0) differences.push({ begin: at, end, lines: strays });
    strays = [];
  }

  /** The lines of running text that is not yet whole. */
  let begun: Line[] = [];
  const steps = explainLines(texts);
  for (const { line, as, begin, end } of steps) {
    const side = typeof as === 'number' ? source.sides[as] : undefined;
    if (!side || begin === side.begin) {
      for (const each of begun) (each.value === 'body' ? strays : extra).push(each);
      begun = [];
    }
    if (as === 'stray') (line.value === 'body' ? strays : extra).push(line);
    else if (as === 'body') {
      reach(begin);
      follow(texts, { begin, end: source.bodyEnd }, line, places);
      at = end;
    } else if (side) {
      if (!found.has(side)) follow(texts, { begin, end: side.end }, line, places);
      if (isRunning(side, source)) begun.push(line);
      if (end < side.end) continue;
      begun = [];
      if (!found.has(side)) found.set(side, line.begin);
    }
  }
  for (const each of begun) (each.value === 'body' ? strays : extra).push(each);
  reach(source.bodyEnd);
  return {
    ...texts,
    places,
    differences,
    steps,
    found,
    extra,
    doubtful: doubtfulLines(texts, steps, [...found.keys()]),
  };
}

/** A title is often the header too. On a page that has only one of them, the size must tell. */
function doubtfulLines(
  { source, target }: Texts,
  steps: readonly Step[],
  found: readonly Stretch[],
): Line[] {
  const running = found.filter((side) => isRunning(side, source));
  if (running.length === 0 || !target.gaps.includes(GAP.page)) return [];
  const lettersIn = ({ text }: Letters, { begin, end }: Extent): string => text.slice(begin, end);
  const sizeOf = ({ stretches }: Letters, at: number): number =>
    Number(stretches('fontSize').find(({ begin, end }) => begin <= at && at < end)?.fact);
  const pages: Step[][] = [];
  for (const step of steps.filter(({ line }) => line.value === 'body')) {
    if (pages.length === 0 || target.gaps[step.line.begin] === GAP.page) pages.push([]);
    pages[pages.length - 1].push(step);
  }
  // A tagged PDF says which lines are its headers.
  if (target.sides.some(({ value }) => value === 'header' || value === 'footer')) return [];
  return pages.flatMap((page) => {
    const body = page.filter(({ as }) => as === 'body').map(({ line }) => line);
    const others = page
      .filter(({ as }) => as !== 'body')
      .map(({ line }) => lettersIn(target, line));
    return [...new Set([...body.slice(0, 1), ...body.slice(-1)])].filter((line) => {
      const text = lettersIn(target, line);
      const side = running.find((each) => lettersIn(source, each) === text);
      if (!side || others.includes(text)) return false;
      return !(Math.abs(sizeOf(source, side.begin) - sizeOf(target, line.begin)) > 0.25);
    });
  });
}
