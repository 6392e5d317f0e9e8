import { withCapitalsFirst } from './drop-capitals';
import { follow, type Extent, type Texts } from './follow';
import { FLAG, GAP, type Letters, type Stretch } from './letters';

/** A line or paragraph of the target. Its value is its role, or `body`. */
export type Line = Stretch;

/** What a line was read as: letters of the body, of a side text, or of a repeated table heading. */
export interface Step extends Extent {
  readonly line: Line;
  readonly as: 'body' | 'heading' | 'stray' | number;
  readonly before?: Step;
}

/** One way to explain the target's lines so far. */
interface Reading {
  /** The next letter of the source's body. */
  readonly at: number;
  /** A bit for each side text that was begun: ever, or on this page if it is a running one. */
  readonly used: bigint;
  /** Side texts that are partly read, and their next letters. */
  readonly open: readonly (readonly [side: number, at: number])[];
  /** Running headers and footers stand before or after the body of a page, never within it. */
  readonly zone: 'top' | 'body' | 'bottom';
  readonly heading?: number;
  readonly last?: Step;
}

/** Side text that a page shows, and so may stand among the body of a format without roles. */
const SHOWN = /^(footnote|endnote|header|footer|textBox|formField)$/;
const MOST_READINGS = 24;
/** The letters that may be searched for a place to go on from, in all. */
const SEARCH_BUDGET = 200_000_000;

export function isRunning({ value }: Stretch, source: Letters): boolean {
  return !source.paged && (value === 'header' || value === 'footer');
}

/**
 * Gives each line of the target to the source's body or to one side text, so that no word counts
 * twice. A line may fit in several ways: each is followed until later lines rule it out.
 */
export function explainLines(texts: Texts): Step[] {
  const { source, target } = texts;
  const reader = new LineReader(texts);
  let readings: Reading[] = [{ at: 0, used: 0n, open: [], zone: 'top' }];
  for (const line of withCapitalsFirst(source, target, linesOf(target))) {
    if (target.gaps[line.standsAt ?? line.begin] === GAP.page || line.value !== 'body') {
      readings = readings.map((each) => reader.onNewPage(each));
    }
    const next = readings.flatMap((each) => reader.next(each, line));
    const furthest = readings.filter(({ at }) => at === readings[0].at);
    const likeliest = furthest.find(({ zone }) => zone !== 'bottom') ?? furthest[0];
    readings = next.length > 0 ? distinct(next) : [reader.recover(likeliest, line)];
  }
  const ranked = readings.map((reading) => {
    const steps: Step[] = [];
    for (let step = reading.last; step; step = step.before) steps.push(step);
    const read = steps.filter(
      ({ as, end }) => typeof as === 'number' && end === source.sides[as].end,
    );
    return { steps, at: reading.at, found: new Set(read.map(({ as }) => as)).size };
  });
  return ranked.sort((a, b) => b.at - a.at || b.found - a.found)[0].steps.reverse();
}

function* linesOf({ text, gaps, sides }: Letters): Generator<Line> {
  let [begin, side] = [0, -1];
  for (let end = 1; end <= text.length; end++) {
    if (gaps[end] < GAP.paragraph && sides.at(side + 1)?.begin !== end) continue;
    while (side + 1 < sides.length && sides[side + 1].begin <= begin) side++;
    yield { begin, end, value: side < 0 ? 'body' : sides[side].value };
    begin = end;
  }
}

function distinct(readings: Reading[]): Reading[] {
  if (readings.length === 1) return readings;
  const kept = new Map<string, Reading>();
  for (const each of readings.sort((a, b) => b.at - a.at)) {
    const key = [each.at, each.used.toString(32), each.open, each.zone, each.heading].join(' ');
    if (!kept.has(key)) kept.set(key, each);
  }
  return [...kept.values()].slice(0, MOST_READINGS);
}

class LineReader {
  private readonly running: bigint = 0n;
  /** Side texts by their first letters, and under '' those whose start may look different. */
  private readonly starts = new Map<string, number[]>();
  private budget = SEARCH_BUDGET;

  constructor(private readonly texts: Texts) {
    const { source } = texts;
    for (const [index, side] of source.sides.entries()) {
      if (isRunning(side, source)) this.running |= 1n << BigInt(index);
      const flags = source.flags.subarray(side.begin, side.begin + 3);
      const plain = side.end - side.begin > 2 && flags.every((flag) => flag <= FLAG.label);
      const key = plain ? source.text.slice(side.begin, side.begin + 3) : '';
      if (!this.starts.get(key)?.push(index)) this.starts.set(key, [index]);
    }
  }

  onNewPage(reading: Reading): Reading {
    return { ...reading, used: reading.used & ~this.running, zone: 'top', heading: undefined };
  }

  next(reading: Reading, line: Line): Reading[] {
    const { source } = this.texts;
    const unbroken = reading.open.find(([side]) => isRunning(source.sides[side], source));
    if (unbroken) return this.side(reading, line, ...unbroken);
    return [
      ...(reading.zone === 'bottom' ? [] : this.body(reading, line, reading.at)),
      ...reading.open.flatMap(([side, at]) => this.side(reading, line, side, at)),
      ...this.newSides(reading, line),
      ...this.heading(reading, line),
    ];
  }

  /** Goes on after a line that nothing explains. */
  recover(stuck: Reading, line: Line): Reading {
    const { source, target } = this.texts;
    const open = stuck.open.filter(([side]) => !isRunning(source.sides[side], source));
    const reading: Reading = { ...stuck, open, zone: stuck.zone === 'top' ? 'top' : 'body' };
    if (line.value === 'body' && this.budget > 0) {
      const start = target.text.slice(line.begin, Math.min(line.end, line.begin + 40));
      // A short line may well stand elsewhere by chance.
      const reach = start.length < 24 ? 300 : 200_000;
      const ahead = source.text.slice(reading.at, reading.at + reach);
      const wanted = start.replace(/(?<=.)-$/, '');
      this.budget -= ahead.length;
      let at = ahead.indexOf(wanted);
      for (let tries = 0; at >= 0 && tries < 20; tries++, at = ahead.indexOf(wanted, at + 1)) {
        const found = source.gaps[reading.at + at] ? this.body(reading, line, reading.at + at) : [];
        if (found.length > 0) return found[0];
      }
    }
    const last: Step = { line, as: 'stray', begin: stuck.at, end: stuck.at, before: stuck.last };
    return { ...reading, last };
  }

  private body(reading: Reading, line: Line, begin: number): Reading[] {
    const { source } = this.texts;
    if (line.value !== 'body' && !(source.paged && SHOWN.test(line.value))) return [];
    const end = follow(this.texts, { begin, end: source.bodyEnd }, line);
    if (end < 0) return [];
    const last: Step = { line, as: 'body', begin, end, before: reading.last };
    return [{ used: reading.used, open: reading.open, at: end, zone: 'body', last }];
  }

  private newSides(reading: Reading, line: Line): Reading[] {
    const { source, target } = this.texts;
    if (source.sides.length === 0) return [];
    const start = target.text.slice(line.begin, Math.min(line.end, line.begin + 3));
    const candidates =
      start.length < 3
        ? [...this.starts].flatMap(([key, sides]) => (!key || key.startsWith(start) ? sides : []))
        : [...(this.starts.get(start) ?? []), ...(this.starts.get('') ?? [])];
    const found: Reading[] = [];
    const tried = new Set<string>();
    for (const index of candidates) {
      const { begin, end, value } = source.sides[index];
      if (follow(this.texts, { begin, end }, line) < 0) continue;
      const key = `${value} ${source.text.slice(begin, end)}`;
      if ((reading.used >> BigInt(index)) & 1n || tried.has(key)) continue;
      tried.add(key);
      found.push(...this.side(reading, line, index, begin));
      if (found.length >= MOST_READINGS) break;
    }
    return found;
  }

  private side(reading: Reading, line: Line, index: number, begin: number): Reading[] {
    const { source } = this.texts;
    const side = source.sides[index];
    if (line.value !== side.value && !(line.value === 'body' && SHOWN.test(side.value))) return [];
    const end = follow(this.texts, { begin, end: side.end }, line);
    if (end < 0) return [];
    const others = reading.open.filter(([each]) => source.sides[each].value !== side.value);
    return [
      {
        ...reading,
        used: reading.used | (1n << BigInt(index)),
        open: end < side.end ? [...others, [index, end]] : others,
        zone: isRunning(side, source) && reading.zone === 'body' ? 'bottom' : reading.zone,
        last: { line, as: index, begin, end, before: reading.last },
      },
    ];
  }

  /** A table that goes on over a page may show its first rows again. */
  private heading(reading: Reading, line: Line): Reading[] {
    const { source, target } = this.texts;
    const { at, zone } = reading;
    if (!target.paged || source.paged || zone !== 'top' || line.value !== 'body') return [];
    const table = source
      .stretches('tableNumberOfRows')
      .find(({ begin, end }) => begin < at && at < end);
    if (!table) return [];
    const begin = reading.heading ?? table.begin;
    const end = follow(this.texts, { begin, end: at }, line);
    const last: Step = { line, as: 'heading', begin, end, before: reading.last };
    return end < 0 ? [] : [{ ...reading, heading: end, last }];
  }
}
