import { legalText } from '../../xml/node';

/** Markup that is safe to show. Only `html` makes it, so any other string stays text. */
class Html {
  constructor(readonly markup: string) {}
}

export type { Html };

/** What may stand in a template. Lists are joined, and undefined, null and false are left out. */
export type Fragment = Html | string | number | undefined | null | false | readonly Fragment[];

/** Builds markup, escaping every value. An attribute's value must stand in double quotes. */
export function html(strings: TemplateStringsArray, ...values: readonly Fragment[]): Html {
  // The indentation of the source is no part of the page.
  const pieces = strings.map((piece) => piece.replace(/\n\s+/g, '\n'));
  return new Html(
    pieces.reduce((start, piece, index) => start + markupOf(values[index - 1]) + piece),
  );
}

export function markupOf(fragment: Fragment): string {
  if (fragment === undefined || fragment === null || fragment === false) return '';
  if (fragment instanceof Html) return fragment.markup;
  if (typeof fragment === 'object') return fragment.map(markupOf).join('');
  return legalText(String(fragment)).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Bytes as an address, for a picture or a download that needs no second request. */
export function dataUrl(mediaType: string, content: Uint8Array | string): string {
  return `data:${mediaType};base64,${Buffer.from(content).toString('base64')}`;
}
