import type { PropertyOperand, Span, WrittenValue } from './operand';
import { parseRational, type Rational } from './rational';
import { trimmed } from './text';

/** One number, text or truth value of a labValue. */
export interface Item {
  /** `digits` is a number that was typed string, so it may serve as int or as rational. */
  readonly type: 'int' | 'rational' | 'digits' | 'string' | 'label' | 'bool';
  /** The same for two items of one family exactly when their values are the same. */
  readonly text: string;
  readonly number?: Rational;
  readonly unit?: string;
}

export interface ValueSet {
  /** Empty when there is no labValue. */
  readonly items: readonly Item[];
  readonly opaque?: string;
  readonly spans: readonly Span[];
}

const TRUTHS = new Map([
  ['true', 'true'],
  ['1', 'true'],
  ['false', 'false'],
  ['0', 'false'],
]);

/** Items compare only within a family. */
export function familyOf(item: Item): 'number' | 'text' | 'bool' {
  if (item.number) return 'number';
  return item.type === 'bool' ? 'bool' : 'text';
}

function typeOf(value: WrittenValue): string {
  return value.type.trim().toLowerCase();
}

function readNumbers(text: string, type: Item['type'], unit?: string): Item[] | undefined {
  const items: Item[] = [];
  for (const word of text.split(/[\t-\r ]+/)) {
    const number = parseRational(word);
    if (!number) return undefined;
    items.push({
      type: number.d === 1n ? type : 'rational',
      // Hexadecimal, because it takes linear time at any size.
      text: `${number.n.toString(16)}/${number.d.toString(16)}`,
      number,
      unit,
    });
  }
  return items;
}

function readItems(value: WrittenValue, digitsAreNumbers: boolean): Item[] {
  const type = typeOf(value);
  const text = trimmed(value.text);
  const unit = value.unit?.trim() || undefined;
  switch (type) {
    case 'int':
    case 'rational':
      return readNumbers(text, type, unit) ?? [{ type: 'string', text, unit }];
    case 'bool': {
      const truth = TRUTHS.get(text.toLowerCase());
      return [{ type: truth === undefined ? 'label' : 'bool', text: truth ?? text, unit }];
    }
    case 'xcllabel':
    case 'time':
      return [{ type: 'label', text, unit }];
    default: {
      const numbers = digitsAreNumbers ? readNumbers(text, 'digits', unit) : undefined;
      return numbers ?? [{ type: 'string', text: value.text, unit }];
    }
  }
}

/** Reads one side. The other side has a say in whether digits typed string are numbers. */
export function readValueSets(side: PropertyOperand, other: PropertyOperand): ValueSet[] {
  const digitsAreNumbers =
    side.numeric ||
    other.numeric ||
    other.valueSets.some(({ values }) =>
      values.some((value) => ['int', 'rational'].includes(typeOf(value))),
    );
  return side.valueSets.map(({ values, opaque, spans }) => ({
    items: values.flatMap((value) => readItems(value, digitsAreNumbers)),
    opaque,
    spans,
  }));
}

/** The length in front keeps any text from passing for a run of other keys. */
export function itemKey(item: Item, withUnit: boolean): string {
  const unit = withUnit && item.unit !== undefined ? JSON.stringify(item.unit) : '';
  return `${familyOf(item)}${unit}${item.text.length}:${item.text}`;
}

/** The same for the same labValue. Where there is none, the opaque value stands in. */
export function valueKey({ items, opaque }: ValueSet, withUnits: boolean): string {
  if (items.length === 0) return JSON.stringify(opaque ?? null);
  return items.map((item) => itemKey(item, withUnits)).join('');
}

/** The same for the same ranges in any order. */
export function spansKey(spans: readonly Span[]): string {
  return spans
    .map(({ part, begin, end }) => `${part}:${begin}-${end}`)
    .sort()
    .join();
}
