/**
 * A 2010 property has no fields for most of XCDL, so its description carries the rest as clauses:
 * `raw descr, property id30, valueSet v1, objectRef none`. A clause is a keyword and its words.
 */
export type Clause = readonly string[];

/* eslint-disable no-control-regex -- these are the characters to find */
/** What XML cannot hold, and the carriage return, which Java clients send back as a line feed. */
const FRAGILE = /[\0-\x08\v-\x1f\uFFFE\uFFFF]/;
const FRAGILE_OR_PERCENT = /[%\0-\x08\v-\x1f\uFFFE\uFFFF]/g;
const NOT_IN_A_WORD = /[%,\s\0-\x1f\uFFFE\uFFFF]/g;
/* eslint-enable no-control-regex */

export function clausesText(clauses: readonly Clause[]): string {
  const word = (text: string): string => text.replace(NOT_IN_A_WORD, encodeURIComponent);
  return clauses.map((clause) => clause.map(word).join(' ')).join(', ');
}

export function readClauses(description: string): Clause[] {
  return description.split(',').map((clause) => clause.trim().split(/\s/).map(unescaped));
}

/** A text percent-encoded, if it would not come back from a client as it is. */
export function escapedIfFragile(text: string): string | undefined {
  return FRAGILE.test(text) ? text.replace(FRAGILE_OR_PERCENT, encodeURIComponent) : undefined;
}

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Another tool's description is free text, where % is only a sign.
    return text;
  }
}
