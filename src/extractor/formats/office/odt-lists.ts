import type { XmlElement } from '../../../xml/element';
import type { Container } from './container';
import { attribute, integer } from './markup';
import { numeral } from './typography';

/** The number that each level of a list has reached. */
export type Counts = (number | undefined)[];

export interface Item {
  readonly style?: XmlElement;
  readonly counts: Counts;
  /** From 0. */
  readonly depth: number;
  readonly start?: number;
}

/** Remembers the lists so far, since a later one may go on counting from them. */
export class OdtLists {
  readonly outline: Counts = [];
  private readonly known = new Map<string, Counts>();

  constructor(private readonly container: Container) {}

  /** The counts of a list that is inside no other, or of a numbered paragraph. */
  countsOf(list: XmlElement): Counts {
    const style = `style ${attribute(list, 'style-name')}`;
    const id = attribute(list, 'continue-list') ?? attribute(list, 'list-id');
    const continues = attribute(list, 'continue-numbering') === 'true';
    const earlier = id ? this.known.get(`id ${id}`) : continues && this.known.get(style);
    const counts = earlier || [];
    this.known.set(style, counts).set(`id ${attribute(list, 'id') ?? id}`, counts);
    return counts;
  }

  /** Counts an item, and gives its label with the style of its level. */
  next({ style, counts, depth, start }: Item): { text: string; level?: XmlElement } {
    const levelAt = (n: number): XmlElement | undefined =>
      style?.children.find((each) => integer(each, 'level') === n + 1);
    const first = (n: number): number => integer(levelAt(n), 'start-value') ?? 1;
    const level = levelAt(depth);
    if (!level || !(depth >= 0 && depth < this.container.file.limits.maxDepth)) return { text: '' };
    for (let n = 0; n < depth; n++) counts[n] ??= first(n);
    counts[depth] = start ?? (counts[depth] ?? first(depth) - 1) + 1;
    counts.length = depth + 1;
    const bullet = attribute(level, 'bullet-char');
    const shown = attribute(level, 'num-format') ? (integer(level, 'display-levels') ?? 1) : 0;
    const numbers = counts
      .map((count = 1, n) => (n > depth - shown ? this.spell(count, levelAt(n)) : ''))
      .filter((each) => each !== '');
    const [prefix, suffix] = ['num-prefix', 'num-suffix'].map((name) => attribute(level, name));
    const text = bullet ?? (prefix ?? '') + numbers.join('.') + (suffix ?? '');
    this.container.claimRepeats(text.length);
    return { text, level };
  }

  private spell(count: number, level: XmlElement | undefined): string {
    const repeats = attribute(level, 'num-letter-sync') === 'true';
    const text = numeral(count, attribute(level, 'num-format') ?? '', repeats);
    if (text === undefined && level) this.container.keep(level, 'number format');
    return text ?? String(count);
  }
}
