import { DEFAULT_LIMITS } from '../../src/limits';
import { measure, pairOf } from '../../src/metrics/measure';

export const val = (text, type, unit?) => ({ text, type, unit });
export const set = (values, spans = [], opaque?) => ({
  values,
  opaque,
  spans: spans.map(([begin, end, part = 0]) => ({ part, begin, end })),
});
export const property = (...valueSets) => ({ kind: 'property', valueSets, numeric: false });
const typed = (type) => (text, unit?) => property(set([val(text, type, unit)]));
export const int = typed('int');
export const rational = typed('rational');
export const string = typed('string');
export const label = typed('XCLLabel');
export const bool = typed('bool');
export const time = typed('time');
export const labels = (...texts) => property(...texts.map((text) => set([val(text, 'XCLLabel')])));
/** A value set for each [label, ...ranges]. */
export const ranged = (...rows) =>
  property(...rows.map(([text, ...spans]) => set([val(text, 'XCLLabel')], spans)));
export const raw = (opaque) => property(set([], [], opaque));
export const normData = (type, ...parts) => ({
  kind: 'normData',
  parts: parts.map((part) => ({ type, bytes: Buffer.from(part) })),
});
export const image = (...parts) => normData('image', ...parts);
export const text = (...parts) => normData('text', ...parts);

export const pair = (a, b, limits = {}) => pairOf(a, b, { ...DEFAULT_LIMITS, ...limits });

/** The printed result, or the error's code, of a metric written `name` or `name#param`. */
export function printed(metric, a, b) {
  const outcome = measure(pair(a, b), ...metric.split('#'));
  return outcome.error?.code ?? outcome.text;
}
