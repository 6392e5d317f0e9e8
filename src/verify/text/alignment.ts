import type { XclObject } from '../../xcl/description';
import { follow, type Extent, type Texts } from './follow';
import { FLAG, lettersOf, type Stretch } from './letters';
import { explainLines, isRunning, type Line } from './readings';

/** Letters of the source's body, and the lines that stand in their place. */
export interface Difference extends Extent {
  readonly lines: readonly Line[];
}

export interface Alignment extends Texts {
  /** The place in the target of each letter of the source, or -1. */
  readonly places: Int32Array;
  readonly differences: readonly Difference[];
  /** For each side text that was found whole, where it begins in the target. */
  readonly found: ReadonlyMap<Stretch, number>;
  /** Side text of the target that the source does not explain. */
  readonly extra: readonly Line[];
}

const known = new WeakMap<XclObject, { target: XclObject; alignment: Alignment }>();

/** Finds the source's letters in the target. */
export function alignmentOf(source: XclObject, target: XclObject): Alignment {
  const last = known.get(source);
  if (last?.target === target) return last.alignment;
  const alignment = align({ source: lettersOf(source), target: lettersOf(target) });
  known.set(source, { target, alignment });
  return alignment;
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
  for (const { line, as, begin, end } of explainLines(texts)) {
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
  return { ...texts, places, differences, found, extra };
}
