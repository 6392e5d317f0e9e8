// Sorts a `table.sortable` by the buttons in its header. Reports inline this file, so it imports nothing.

const collator = new Intl.Collator('en', { numeric: true });

interface Key {
  readonly text: string;
  readonly number: number;
}

function keyOf(cell: HTMLTableCellElement | undefined): Key {
  const text = (cell?.dataset.sort ?? cell?.textContent ?? '').trim();
  return { text, number: text === '' ? NaN : Number(text) };
}

/** Numbers come before text, and empty cells last, in either direction. */
function rank({ text, number }: Key): number {
  if (text === '') return 2;
  return Number.isNaN(number) ? 1 : 0;
}

function sortBy(table: HTMLTableElement, header: HTMLTableCellElement): void {
  const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  for (const other of table.tHead?.querySelectorAll('th') ?? []) other.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
  for (const body of [...table.tBodies]) {
    const rows = [...body.rows].map((row) => ({ row, ...keyOf(row.cells[header.cellIndex]) }));
    rows.sort(
      (a, b) =>
        rank(a) - rank(b) ||
        sign * (rank(a) === 0 ? a.number - b.number : collator.compare(a.text, b.text)),
    );
    // Moving rows within a long table costs far more than filling an empty one.
    body.replaceChildren();
    const sorted = document.createDocumentFragment();
    for (const { row } of rows) sorted.append(row);
    body.append(sorted);
  }
}

document.addEventListener('click', ({ target }) => {
  const header = (target as Element).closest('table.sortable > thead button')?.closest('th');
  const table = header?.closest('table');
  if (header && table) sortBy(table, header);
});
