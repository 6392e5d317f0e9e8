import type { XmlElement } from '../../../xml/element';
import type { Container } from './container';
import { isOn, val, type DocxStyles } from './docx-styles';
import { all, at, attribute, byAttribute, integer } from './markup';
import { numeral } from './typography';

const SEQUENCES = new Map([
  ['decimal', '1'],
  ['decimalZero', '01'],
  ['lowerLetter', 'a'],
  ['upperLetter', 'A'],
  ['lowerRoman', 'i'],
  ['upperRoman', 'I'],
  ['none', ''],
  ['bullet', ''],
]);
const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

export interface Label {
  readonly text: string;
  readonly level: XmlElement;
}

/** Counts list items and notes as Word does. */
export class DocxNumbering {
  private readonly lists: Map<string, XmlElement>;
  private readonly definitions: Map<string, XmlElement>;
  /** Lists of one definition count together. */
  private readonly counts = new Map<XmlElement, (number | undefined)[]>();
  private readonly restarted = new Set<XmlElement>();

  constructor(
    private readonly container: Container,
    root: XmlElement | undefined,
    private readonly styles: DocxStyles,
  ) {
    this.lists = byAttribute(all(root, 'num'), 'numId');
    this.definitions = byAttribute(all(root, 'abstractNum'), 'abstractNumId');
  }

  /** A number in a numFmt. One that we cannot spell is given in digits, and recorded. */
  spell(value: number, format: XmlElement | undefined, fallback = 'decimal'): string {
    const text = numeral(value, SEQUENCES.get(val(format) ?? fallback) ?? '?');
    if (text === undefined && format) this.container.keep(format, 'number format');
    return text ?? String(value);
  }

  /** Counts a paragraph with these properties and styles, and gives its label if it has one. */
  next(properties: XmlElement | undefined, styles: readonly XmlElement[]): Label | undefined {
    const settings = [properties, ...styles.map((style) => at(style, 'pPr'))];
    const setting = (name: string): string | undefined =>
      settings.map((each) => val(each, 'numPr', name)).find((each) => each !== undefined);
    const list = this.lists.get(setting('numId') ?? '0');
    const definition = this.definitionOf(list);
    if (!list || !definition) return undefined;
    const overrides = byAttribute(all(list, 'lvlOverride'), 'ilvl');
    const own = byAttribute(all(definition, 'lvl'), 'ilvl');
    const levels = LEVELS.map((n) => at(overrides.get(`${n}`), 'lvl') ?? own.get(`${n}`));
    const ids = styles.map((style) => attribute(style, 'styleId') ?? '');
    const styled = levels.findIndex((each) => ids.includes(val(each, 'pStyle') ?? '\0'));
    const depth = Number(setting('ilvl') ?? Math.max(styled, 0));
    const level = levels[depth];
    if (!level) return undefined;

    const restart = (n: number): XmlElement | undefined =>
      at(overrides.get(`${n}`), 'startOverride');
    const start = (n: number): number => integer(restart(n) ?? at(levels[n], 'start'), 'val') ?? 0;
    const counts = this.counts.get(definition) ?? [];
    this.counts.set(definition, counts);
    const override = restart(depth);
    if (override && !this.restarted.has(override)) {
      this.restarted.add(override);
      counts[depth] = undefined;
    }
    for (const n of LEVELS) {
      const count = counts[n];
      if (n < depth) counts[n] ??= start(n);
      else if (n === depth) counts[n] = count === undefined ? start(n) : count + 1;
      else if (depth < (integer(at(levels[n], 'lvlRestart'), 'val') ?? n)) counts[n] = undefined;
    }
    const pattern = val(level, 'lvlText') ?? '';
    this.container.claimRepeats(pattern.length);
    const text = pattern.replace(/%([1-9])/g, (_, digit: string) => {
      const n = Number(digit) - 1;
      const format = at(levels[n], 'numFmt') ?? at(levels[n], 'AlternateContent');
      return this.spell(
        counts[n] ?? start(n),
        isOn(at(level, 'isLgl')) ? undefined : known(format),
      );
    });
    return { text, level };
  }

  private definitionOf(list: XmlElement | undefined): XmlElement | undefined {
    const direct = this.definitions.get(val(list, 'abstractNumId') ?? '');
    const link = val(direct, 'numStyleLink');
    if (link === undefined) return direct;
    const id = val(this.styles.line('numbering', link)[0], 'pPr', 'numPr', 'numId');
    return this.definitions.get(val(this.lists.get(id ?? ''), 'abstractNumId') ?? '');
  }
}

/** A custom format has no `val` of ours, and so is recorded as unspelt. */
function known(format: XmlElement | undefined): XmlElement | undefined {
  return format?.name === 'AlternateContent' ? at(format, 'Choice', 'numFmt') : format;
}
