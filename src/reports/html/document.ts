import { createHash } from 'node:crypto';
import { script, styles } from './assets';
import { html, markupOf, type Html } from './html';

/** The start of the head of every page and report. */
export function head(title: string): Html {
  return html`<meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${title}</title>`;
}

/** One file that needs nothing else, to keep as evidence. The body is taken a piece at a time. */
export function* standalone(
  title: string,
  body: Iterable<Html>,
  code: 'sort' | 'pairs' = 'sort',
): Iterable<string> {
  // A browser hashes a script after it has made its line ends LF.
  const inlined = script(code).replaceAll('\r\n', '\n');
  const hash = createHash('sha256').update(inlined).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'`;
  yield `<!doctype html>\n<html lang="en">\n<head>\n${markupOf(head(title))}\n`;
  yield `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n`;
  yield `<style>\n${styles()}</style>\n<script type="module">${inlined}</script>\n`;
  yield '</head>\n<body>\n<main>\n';
  for (const piece of body) yield markupOf(piece);
  yield '\n</main>\n</body>\n</html>\n';
}
