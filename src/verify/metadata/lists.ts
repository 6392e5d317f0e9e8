/*
 * Keywords and authors are a list in some fields and one text in others. An item may itself hold a
 * comma ("Paris, Texas"), so the items of a list are never cut. Only a text is, since nothing else
 * says where its items end.
 */

/** All that one field holds, without spaces around its commas and semicolons. */
export interface List {
  /** Where the field is one text. */
  readonly text?: string;
  /** Its items joined by commas and by semicolons. */
  readonly joinings: readonly string[];
  /** LibreOffice joins a document's keywords by spaces, and cuts them there again. */
  readonly spaced: string;
}

function tight(text: string): string {
  return text.replace(/ ?([,;]) ?/g, '$1');
}

/** A text with a semicolon is cut there alone, and its commas belong to its keywords. */
export function keywordsIn(text: string): string[] {
  return text
    .split(text.includes(';') ? ';' : ',')
    .map((each) => each.trim())
    .filter((each) => each !== '');
}

export function listOf(items: readonly string[], text?: string): List {
  return {
    text: text === undefined ? undefined : tight(text),
    joinings: [',', ';'].map((between) => tight(items.join(between))),
    spaced: tight(items.join(' ')),
  };
}

export function isJoinedAs({ joinings, spaced }: List, text: string): boolean {
  return [...joinings, spaced].includes(tight(text));
}

/** Whether the target is the source's items joined into a text, or the source's text cut into items. */
export function isRejoined(source: List, target: List, cutAtSpaces: boolean): boolean {
  return (
    [...source.joinings, source.spaced].some((each) => each === target.text) ||
    target.joinings.some((each) => each === source.text) ||
    (cutAtSpaces && target.spaced === source.text)
  );
}

/** Whether a keyword with commas stands whole in a text that commas divide. */
export function hasKeyword({ text }: List, keyword: string): boolean {
  if (!keyword.includes(',') || text === undefined || text.includes(';')) return false;
  return `,${text},`.includes(`,${tight(keyword)},`);
}
