// The table of a collection's pairs. The pairs lie in the page as data, in batches, and only one
// screenful of rows is ever drawn. A batch's findings stay packed until one of its rows is opened.
// Reports inline this file, so it imports nothing.

/** As src/reports/verification/html/pair-data.ts writes it. */
interface Batch {
  readonly causes: readonly string[];
  readonly rows: readonly (readonly [
    group: number,
    source: string,
    target: string,
    causes: number[],
  ])[];
}

interface Pair {
  /** Its group's place, the worst first. */
  readonly group: number;
  readonly source: string;
  readonly target: string;
  readonly causes: readonly string[];
  readonly batch: HTMLElement;
  readonly place: number;
  searched?: string;
}

type Order = (a: Pair, b: Pair) => number;

const PAGE = 25;
const { compare } = new Intl.Collator('en', { numeric: true });
const ORDERS: Readonly<Record<string, Order>> = {
  group: (a, b) => a.group - b.group,
  source: (a, b) => compare(a.source, b.source),
  target: (a, b) => compare(a.target, b.target),
  causes: (a, b) => compare(a.causes[0] ?? '', b.causes[0] ?? ''),
};

const figure = (count: number): string => count.toLocaleString('en');

/** So that "koln" finds "Köln", however the file system spelt it. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

function made(name: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(name), { className });
  element.append(...content);
  return element;
}

function pairsIn(batch: HTMLElement): Pair[] {
  const { causes: words, rows } = JSON.parse(batch.textContent ?? '') as Batch;
  return rows.map(([group, source, target, causes], place) => {
    return { group, source, target, causes: causes.map((n) => words[n]), batch, place };
  });
}

/** Markup that the report's writer has escaped. */
async function findingsOf({ batch, place }: Pair): Promise<string> {
  const bytes = Uint8Array.from(atob(batch.dataset.findings ?? ''), (byte) => byte.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return ((await new Response(unpacked).json()) as string[])[place];
}

async function toggle(button: HTMLElement, row: HTMLElement, pair: Pair): Promise<void> {
  const open = button.getAttribute('aria-expanded') !== 'true';
  button.setAttribute('aria-expanded', String(open));
  if (!open) return row.nextElementSibling?.remove();
  const cell = Object.assign(made('td', ''), { colSpan: 4 });
  row.after(made('tr', 'run-findings', cell));
  cell.innerHTML = await findingsOf(pair);
}

class PairTable extends HTMLElement {
  private all: Pair[] = [];
  private sorted: Pair[] = [];
  private matching: Pair[] = [];
  private first = 0;
  private readonly groups = new Map<number, HTMLOptionElement>();

  connectedCallback(): void {
    this.all = [...this.querySelectorAll('script')].flatMap(pairsIn);
    for (const option of this.field('group').querySelectorAll('option')) {
      if (option.value !== '') this.groups.set(Number(option.value), option);
    }
    this.offerCauses();
    this.addEventListener('input', () => this.filter());
    this.closest('.run')?.addEventListener('click', ({ target }) => this.press(target as Element));
    this.sort(this.find('th'));
  }

  private find(selector: string): HTMLElement {
    return this.querySelector(selector) as HTMLElement;
  }

  private field(name: string): HTMLInputElement {
    return this.find(`[name=${name}]`) as HTMLInputElement;
  }

  private offerCauses(): void {
    const counts = new Map<string, number>();
    for (const { causes } of this.all) {
      for (const cause of causes) counts.set(cause, (counts.get(cause) ?? 0) + 1);
    }
    for (const [cause, count] of [...counts].sort((a, b) => b[1] - a[1])) {
      this.field('cause').append(new Option(`${cause} (${figure(count)})`, cause));
    }
  }

  private press(target: Element): void {
    const button = target.closest<HTMLElement>('[data-group], [data-turn], [data-order]');
    if (!button) return;
    const { group, turn, order } = button.dataset;
    if (order) return this.sort(button.parentElement as HTMLElement);
    if (group) {
      this.field('group').value = group;
      this.field('cause').value = this.field('search').value = '';
      this.filter();
      this.field('group').focus({ preventScroll: true });
    } else if (button.getAttribute('aria-disabled') === 'true') return;
    else this.draw(this.first + Number(turn) * PAGE);
    this.scrollIntoView();
  }

  private sort(header: HTMLElement): void {
    const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    this.querySelector('[aria-sort]')?.removeAttribute('aria-sort');
    header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const order = ORDERS[header.querySelector('button')?.dataset.order ?? 'group'];
    this.sorted = [...this.all].sort((a, b) => sign * order(a, b));
    this.filter();
  }

  private filter(): void {
    const [group, cause, search] = ['group', 'cause', 'search'].map(
      (name) => this.field(name).value,
    );
    const words = folded(search).split(/\s+/).filter(Boolean);
    const textOf = (pair: Pair): string =>
      (pair.searched ??= folded([pair.source, pair.target, ...pair.causes].join('\n')));
    this.matching = this.sorted.filter(
      (pair) =>
        (group === '' || pair.group === Number(group)) &&
        (cause === '' || pair.causes.includes(cause)) &&
        words.every((word) => textOf(pair).includes(word)),
    );
    this.draw(0);
  }

  private draw(first: number): void {
    this.first = first;
    const { length } = this.matching;
    const last = Math.min(first + PAGE, length);
    const rows = this.matching.slice(first, last).map((pair) => this.rowOf(pair));
    this.find('tbody').replaceChildren(...rows);
    const among = length < this.all.length ? ` that match, among ${figure(this.all.length)}` : '';
    this.find('[role=status]').textContent =
      length === 0
        ? 'No pair matches.'
        : `${figure(first + 1)} to ${figure(last)} of ${figure(length)}${among}`;
    // A button that was truly disabled would drop the keyboard's place.
    this.find('[data-turn="-1"]').setAttribute('aria-disabled', String(first === 0));
    this.find('[data-turn="1"]').setAttribute('aria-disabled', String(last === length));
    this.find('.run-turn').hidden = length <= PAGE;
  }

  private rowOf(pair: Pair): HTMLElement {
    const { title = '', tone = '' } = this.groups.get(pair.group)?.dataset ?? {};
    const button = made('button', 'run-open', pair.source || '(no original)');
    button.setAttribute('aria-expanded', 'false');
    const row = made(
      'tr',
      'run-pair',
      made('td', tone, made('span', 'run-mark', title)),
      made('td', '', button),
      made('td', 'muted', pair.target || '(no copy)'),
      made('td', '', pair.causes.join('; ')),
    );
    button.addEventListener('click', () => void toggle(button, row, pair));
    return row;
  }
}

customElements.define('pair-table', PairTable);
