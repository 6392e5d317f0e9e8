import { childNamed, childrenNamed, token, type XmlElement } from '../../xml/element';
import type { Budget } from './budget';
import type { Fault } from './fault';
import { compilePattern, type Pattern } from './patterns';
import { withTokens, type Interpretation } from './values';

/** The values that a symbol may have. */
export interface Allowed {
  readonly valid?: ReadonlySet<string>;
  readonly nonValid?: ReadonlySet<string>;
  /** Present when the listed values are regular expressions. */
  readonly patterns?: ReadonlyMap<string, Pattern>;
  readonly range?: { readonly low: number; readonly high: number };
  readonly labels?: ReadonlyMap<string, string>;
  /** The length that the listed values imply. */
  readonly length?: number;
}

/** XCELs in use end a range beyond this to mean any value, and start it with nonsense. */
const LAST_BOUND = 2 ** 31 - 1;

export function readAllowed(
  xml: XmlElement,
  { text, unit }: Interpretation,
  fault: Fault,
): Allowed | undefined {
  const regexp = text && token(xml, 'matchingBehaviour') === 'regexp';
  let length: number | undefined;

  function normal(value: string): string {
    if (text) return regexp ? value : withTokens(value);
    const numbers = value.trim().split(/\s+/);
    return numbers
      .map((each) => (withTokens(each) === each ? each : withTokens(each).charCodeAt(0)))
      .join(' ');
  }

  function listed(written: readonly string[]): Set<string> | undefined {
    const values = written.map(normal);
    const last = values.at(-1);
    if (last === undefined) return undefined;
    if (!regexp) length = text ? [...last].length : last.split(' ').length * unit;
    return new Set(values);
  }

  const texts = (parent: XmlElement | undefined, name: string): string[] =>
    parent ? childrenNamed(parent, name).map((each) => each.text) : [];
  const [validList, labelList] = ['validValues', 'valueInterpretation'].map((name) =>
    childNamed(xml, name),
  );
  const short = xml.attributes.get('value');
  const valid = listed([
    ...(short === undefined ? [] : [short]),
    ...texts(xml, 'value'),
    ...texts(validList, 'value'),
  ]);
  const nonValid = listed(texts(childNamed(xml, 'nonValidValues'), 'value'));
  const [[low], [high]] = ['startRange', 'endRange'].map((name) =>
    texts(validList, name).map((each) => parseFloat(each)),
  );
  if (low !== undefined) {
    if (Number.isNaN(low + high)) throw fault('a range starts and ends with a number');
    length = unit;
  }
  const range = low !== undefined && high <= LAST_BOUND ? { low, high } : undefined;
  const names = texts(labelList, 'valueLabel');
  const labels =
    labelList &&
    new Map(texts(labelList, 'value').map((value, at) => [normal(value), names[at].trim()]));
  if (!valid && !nonValid && !labels && low === undefined) return undefined;
  const sources = regexp ? [...(valid ?? []), ...(nonValid ?? [])] : undefined;
  const patterns = sources && new Map(sources.map((each) => [each, compilePattern(each, fault)]));
  return { valid, nonValid, patterns, range, labels, length };
}

export function isAllowed(allowed: Allowed, value: string, budget: Budget): boolean {
  const { valid, nonValid, patterns, range, labels } = allowed;
  const lists = (values: ReadonlySet<string>): boolean =>
    patterns
      ? [...values].some((each) => patterns.get(each)?.matches(value, budget))
      : values.has(value);
  if ((valid && !lists(valid)) || (nonValid && lists(nonValid))) return false;
  if (labels && !labels.has(value)) return false;
  return (
    !range ||
    value
      .split(' ')
      .every((each) => /^-?\d+$/.test(each) && +each >= range.low && +each <= range.high)
  );
}
