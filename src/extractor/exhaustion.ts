import { InputError, messageOf, TooLargeError } from '../errors';

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [
    /allocation failed|failed to allocate|(out of|insufficient) memory/i,
    'there is not enough memory to read it',
  ],
  [
    /^Invalid string length|^Cannot create a string longer/,
    'it holds more text than Node.js can keep in one string',
  ],
  [
    /^Invalid typed array length: \d|^(Map|Set) maximum size/,
    'it holds more than Node.js can keep in one piece',
  ],
  [/Maximum call stack size/, 'it nests too deeply, or has too long a list, for Node.js'],
];

/**
 * Refuses the file if the error says that the machine ran out of something. Call it before an
 * error is blamed on the file, which may be sound.
 */
export function refuseIfExhausted(error: unknown, document: string): void {
  if (error instanceof InputError) return;
  const cause = CAUSES.find(([pattern]) => pattern.test(messageOf(error)));
  if (cause) throw new TooLargeError(cause[1], { document });
}
