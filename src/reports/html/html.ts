import { legalText } from '../../xml/node';

/** Markup that is safe to show. Only this file makes it, so any other string stays text. */
class Html {
  constructor(readonly markup: string) {}
}

export type { Html };

/** What may stand in a template. Lists are joined, and undefined, null and false are left out. */
export type Fragment = Html | string | number | undefined | null | false | readonly Fragment[];

/** The indentation of a template's source is no part of the page. */
const unindented = new WeakMap<TemplateStringsArray, readonly string[]>();

/** Builds markup, escaping every value. An attribute's value must stand in double quotes. */
export function html(strings: TemplateStringsArray, ...values: readonly Fragment[]): Html {
  const pieces = unindented.get(strings) ?? strings.map((piece) => piece.replace(/\n\s+/g, '\n'));
  unindented.set(strings, pieces);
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

/** Data for the page's script. With no "<" in it, no text can end the element. */
export function dataScript(value: unknown, attributes: Html): Html {
  const json = JSON.stringify(value).replaceAll('<', '\\u003c');
  return new Html(`<script type="application/json" ${attributes.markup}>${json}</script>\n`);
}

/** Takes back what `markupOf` gave in a worker process of ours. Never for a user's text. */
export function fromWorker(markup: string): Html {
  return new Html(markup);
}
