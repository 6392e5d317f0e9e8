import { asBuffer } from '../io/bytes';
import type { Comparison, NormDataEcho } from './comparison';

/** A comparison as JSON. An integer that a double cannot hold exactly is a string of digits. */
export function comparisonJson(comparison: Comparison): string {
  return `${JSON.stringify(comparison, replacer, 2)}\n`;
}

function replacer(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') {
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
  if (typeof value !== 'object' || value === null || !('bytes' in value)) return value;
  const { size, bytes, text } = value as NormDataEcho;
  return {
    size,
    truncated: bytes.length < size,
    [text ? 'text' : 'hex']: asBuffer(bytes).toString(text ? 'utf8' : 'hex'),
  };
}
