import { quoted } from '../../errors';
import type { Fault } from './fault';
import { countOf } from './values';

/**
 * Works out a mathEx: + - * / over whole numbers and identifiers, where division rounds down.
 * Undefined when an identifier has no value yet.
 */
export function evaluate(
  expression: string,
  valueOf: (identifier: string) => string | undefined,
  fault: Fault,
): number | undefined {
  const parts = `+${expression}`.split(/([-+*/])/).map((part) => part.trim());
  let [sum, term] = [0, 0];
  for (let at = 1; at < parts.length; at += 2) {
    const [operator, operand] = [parts[at], parts[at + 1]];
    if (!/^[\w.]+$/.test(operand)) throw fault(`${quoted(expression)} is not an expression`);
    const value = /^\d+$/.test(operand) ? operand : valueOf(operand);
    if (value === undefined) return undefined;
    const number = countOf(value, fault);
    if (operator === '*') term *= number;
    else if (operator === '/') term = Math.trunc(term / number);
    else [sum, term] = [sum + term, operator === '-' ? -number : number];
    if (!Number.isSafeInteger(term) || !Number.isSafeInteger(sum + term)) {
      throw fault(`${quoted(expression)} divides by zero or grows too large`);
    }
  }
  return sum + term;
}
