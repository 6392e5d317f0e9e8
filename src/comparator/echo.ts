import type { Operand } from '../metrics/operand';
import type { ComparedValues, NormDataEcho } from './comparison';

const ECHO_BYTES = 4096;

/** The values of both sides as a result shows them. */
export function echoValues(source: Operand, target: Operand, whole: boolean): ComparedValues {
  return { type: typeOf(source), source: echo(source, whole), target: echo(target, whole) };
}

function typeOf(operand: Operand): string {
  if (operand.kind === 'property') return operand.valueSets[0].values[0]?.type ?? 'string';
  return operand.parts.every(({ type }) => type === 'text') ? 'string' : 'hex';
}

function echo(operand: Operand, whole: boolean): (string | NormDataEcho)[] {
  if (operand.kind === 'property') {
    return operand.valueSets.map(({ values, opaque }) =>
      values.length > 0 ? values.map(({ text }) => text).join(' ') : (opaque ?? ''),
    );
  }
  let room = ECHO_BYTES;
  return operand.parts.map(({ type, bytes }) => {
    const text = type === 'text';
    if (whole) return { size: bytes.length, bytes, text };
    let end = Math.min(room, bytes.length);
    while (text && end > 0 && (bytes[end] & 0xc0) === 0x80) end--;
    room -= end;
    // A copy, so that the result does not keep all of the normData in memory.
    return { size: bytes.length, bytes: new Uint8Array(bytes.subarray(0, end)), text };
  });
}
