/** Text that cannot move the cursor, colour a terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const escape = JSON.stringify(character).slice(1, -1);
    return escape.length > 1
      ? escape
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** Text cut to a number of characters, with an ellipsis where something is left out. */
export function clipped(text: string, width: number): string {
  const characters = [...text.slice(0, width * 2 + 2)];
  return characters.length > width ? `${characters.slice(0, width - 1).join('')}…` : text;
}

/** Rows in aligned columns, under a heading and a rule. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[]): string {
  const cells = [heading, ...rows].map((row) => row.map(printable));
  const widthOf = (cell = ''): number => [...cell].length;
  const widths = heading.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0),
  );
  const last = heading.length - 1;
  const rule = widths.map((width, column) =>
    '-'.repeat(column === last ? Math.min(width, 40) : width),
  );
  return [cells[0], rule, ...cells.slice(1)]
    .map((row) =>
      row.map((cell, column) => cell + ' '.repeat(Math.max(0, widths[column] - widthOf(cell)))),
    )
    .map((row) => `${row.join('  ').trimEnd()}\n`)
    .join('');
}

/** A number as a finding gives it: 3,828 or 299.9994. */
export function inWords(value: number): string {
  const [whole, fraction] = String(Number.isInteger(value) ? value : +value.toPrecision(7)).split(
    '.',
  );
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction === undefined ? '' : `.${fraction}`);
}

/** A number with its noun: 1 page, 3,828 pages. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${inWords(count)} ${count === 1 ? one : many}`;
}
