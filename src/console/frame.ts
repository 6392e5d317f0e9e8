import { head } from '../reports/html/document';
import { html, type Html } from '../reports/html/html';
import { PAGES } from './pages';
import { rootOf, type PageContext } from './page';

/** Scripts and sheets come from this server alone. Style attributes stay, to size the bars of charts. */
export const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** A whole page of the console, under its header. */
export async function framed(current: (typeof PAGES)[number], context: PageContext): Promise<Html> {
  const { page } = await current.load();
  const root = rootOf(context);
  const menu = PAGES.map(
    ({ name, title }, index) =>
      html`<a
        href="${root}/${index > 0 && `console/${name}`}"
        aria-current="${name === current.name ? 'page' : 'false'}"
        >${title}</a
      >`,
  );
  return html`<!doctype html>
    <html lang="en" data-root="${root}">
      <head>
        ${head(`${current.title} · planets-comparator`)}
        <link rel="icon" href="${root}/logo.svg" />
        <link rel="stylesheet" href="${root}/console/assets/styles.css" />
        <script type="module" src="${root}/console/assets/main.js"></script>
      </head>
      <body>
        <a class="shell-skip button" href="#content">Skip to the content</a>
        <header class="shell-header">
          <div>
            <span class="shell-name">
              <img src="${root}/logo.svg" alt="" width="28" height="28" /> planets-comparator
            </span>
            <nav aria-label="Pages">${menu}</nav>
          </div>
        </header>
        <main id="content" tabindex="-1">
          <noscript><p class="banner doubt">The console needs JavaScript.</p></noscript>
          ${await page.body(context)}
        </main>
      </body>
    </html>`;
}
