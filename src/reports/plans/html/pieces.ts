import { clipped, inWords } from '../../../io/table';
import { html, markupOf, type Fragment, type Html } from '../../html/html';
import { scrolling, table } from '../../html/table';

/** A user's text, at a length that a page can bear. */
export const brief = (text: string): string => clipped(text, 400);
export const percent = (share: number): string => `${Number((share * 100).toFixed(2))}%`;

/** Only 0 is shown as 0, since that knocks out. */
export function figure(value: number | null, digits = 3): string {
  if (value === null) return '?';
  return value > 0 && value < 10 ** -digits ? `<${10 ** -digits}` : value.toFixed(digits);
}

export const numberCell = (text: Fragment): Html => html`<td class="number">${text}</td>`;

/** Decoration: the figure stands beside it. */
export function bar(share: number): Html {
  const width = percent(Math.max(0, Math.min(1, share)));
  return html`<span class="plans-bar"><span style="width:${width}"></span></span>`;
}

/** The views of as many items, from the first, as fill about that many characters. */
export function fitting<T>(
  items: readonly T[],
  view: (item: T, index: number) => Html,
  room = 200_000,
): Html[] {
  const views: Html[] = [];
  for (let used = 0; used < room && views.length < items.length;) {
    const next = view(items[views.length], views.length);
    used += markupOf(next).length;
    views.push(next);
  }
  return views;
}

export function leftOut(count: number, what: string): Fragment {
  return (
    count > 0 &&
    html`<p class="muted">
      Not shown: ${inWords(count)} more ${what}. The command's JSON has them all.
    </p>`
  );
}

export function list(lines: readonly string[], room = 50_000): Html {
  const items = fitting(lines, (line) => html`<li>${clipped(line, 1000)}</li>`, room);
  return html`<ul>
      ${items}
    </ul>
    ${leftOut(lines.length - items.length, 'lines')}`;
}

export function card(title: string, ...content: Fragment[]): Html {
  return html`<section class="card plans-card">
    <h2>${title}</h2>
    ${content}
  </section>`;
}

export function listCard(title: string, lines: readonly string[]): Fragment {
  return lines.length > 0 && card(title, list(lines));
}

/** A table that scrolls sideways by keyboard, and says how many rows it had no room for. */
export function tableOf<T>(
  {
    label,
    heads,
    kind = '',
    room,
  }: { label: string; heads: Fragment; kind?: string; room?: number },
  items: readonly T[],
  cells: (item: T, index: number) => Fragment,
): Html {
  const rows = fitting(
    items,
    (item, index) =>
      html`<tr>
        ${cells(item, index)}
      </tr>`,
    room,
  );
  return html`${scrolling(label, table(heads, rows, kind))}
  ${leftOut(items.length - rows.length, 'rows')}`;
}
