/*
 * Plain text has one sign, the line end, for three things: the wrapping of a paragraph, the end of
 * a paragraph, and the end of a row in a list or table. They are told apart by the lines around it.
 */

/** What parts a line from the one before. `blank` and `indent` begin a paragraph. */
export type LineBreak = 'blank' | 'indent' | 'row' | 'wrap';

const HAS_LETTERS = /[^\p{White_Space}\xad\u200b\u2060\ufeff]/u;
const ITEM = /^\s*([-*+•◦▪–·]|\(?(\d{1,3}(\.\d+)*|[a-z]|[ivx]+)[.)]|\[[ x\d]+\])\s/i;
const SENTENCE_END = /[.!?:。！？]["'”’»)]*$/;
/** Nobody wraps text this narrowly, or this widely. */
const NARROWEST = 16;
const WIDEST = 132;
/** A few long lines, such as addresses on the web, do not make the others short. */
const USUAL_WIDTH = 60;

/** The break before each line that has letters. */
export function lineBreaksOf(text: string): LineBreak[] {
  const blocks: string[][] = [[]];
  for (const line of text.split(/[\n\f]/)) {
    if (HAS_LETTERS.test(line)) blocks[blocks.length - 1].push(line.trimEnd());
    else if (blocks[blocks.length - 1].length > 0) blocks.push([]);
  }
  const width = Math.min(widthOf(blocks.flat()), USUAL_WIDTH);
  const inner = blocks.flatMap((lines) => lines.slice(0, -1));
  // Wrapping ends a line with a sentence only by chance.
  const unwrapped =
    inner.filter((line) => SENTENCE_END.test(line)).length >= 0.8 * inner.length &&
    (inner.length > 2 || blocks.filter(({ length }) => length > 0).length === 1);
  return blocks.flatMap((lines) => breaksIn(lines, width, unwrapped));
}

function breaksIn(lines: readonly string[], textWidth: number, unwrapped: boolean): LineBreak[] {
  const width = widthOf(lines);
  const list = lines.filter((line) => ITEM.test(line)).length > 1;
  const rows = unwrapped || areRows(lines, width);
  const margin = lines.reduce((least, line) => Math.min(least, indentOf(line)), Infinity);
  return lines.map((line, at): LineBreak => {
    if (at === 0) return 'blank';
    const before = lines[at - 1];
    if (ITEM.test(line) && (list || before.endsWith(':'))) return 'row';
    if (rows || (hasColumns(before) && hasColumns(line))) return 'row';
    const ended = SENTENCE_END.test(before);
    const opens = indentOf(before) === margin && indentOf(line) > margin && !ITEM.test(before);
    if (ended && opens) return 'indent';
    // A line was ended on purpose if the next word would have fitted with room to spare.
    const filled = before.length + 1 + line.trimStart().search(/\s|$/);
    const early =
      filled <= (ended ? 0.75 * Math.min(width, WIDEST) : 0) || filled <= 0.55 * textWidth;
    return early || (ended && before.length > WIDEST) ? 'row' : 'wrap';
  });
}

/** Whether all the lines are alike, as in a list without bullets or a delimited table. */
function areRows(lines: readonly string[], width: number): boolean {
  const alike = (pattern: RegExp): boolean => lines.every((line) => pattern.test(line));
  const delimited = [/,(?! )/, /;(?! )/].some(alike) || alike(/^[^:]{1,30}(: |=)/);
  if (delimited || lines.length < 3) return delimited;
  const body = lines.slice(1);
  return (
    width < NARROWEST ||
    (alike(/^\s*[\p{Lu}\d]/u) &&
      !alike(/^\P{Ll}*\p{Lu}\P{Ll}*$/u) &&
      (lines.length > 3 || width < 50)) ||
    body.every((line) => /\s[\d.,]*\d$/.test(line))
  );
}

function hasColumns(line: string): boolean {
  return /\S( *\t| {3}|\s*[|│])|^\s*[|│]|^[-=+_ ]{4,}$|\w {2}\d|\d {2}\w/.test(line);
}

function indentOf(line: string): number {
  return line.search(/\S/);
}

function widthOf(lines: readonly string[]): number {
  return lines.reduce((most, { length }) => Math.max(most, length), 0);
}
