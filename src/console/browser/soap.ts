// Sends the message in a `form[data-endpoint]` straight to that service, and shows the response.
import { clear, element, post } from './exchange.js';

const LONGEST_SHOWN = 200_000;

function partsOf(form: HTMLFormElement): { message: string; target: HTMLElement } {
  const target = form.querySelector<HTMLElement>('.service-response');
  if (!target) throw new Error('the form has no place for a response');
  return { message: form.querySelector('textarea')?.value ?? '', target };
}

/** Puts each tag on a line of its own. An element that holds text stays as it is. */
function indented(xml: string): string {
  const pieces = xml.match(/<[^/!?][^<>]*(?<!\/)>[^<]*<\/[^<>]*>|<[^<>]*>|[^<]+|</g) ?? [];
  let depth = 0;
  return pieces
    .filter((piece) => piece.trim() !== '')
    .map((piece) => {
      if (piece.startsWith('</')) depth = Math.max(0, depth - 1);
      const line = '  '.repeat(depth) + piece;
      if (/^<[^/!?][^<>]*(?<!\/)>$/.test(piece)) depth++;
      return line;
    })
    .join('\n');
}

function listing(label: string, text: string): Element {
  const pre = element('pre', '', text);
  pre.setAttribute('tabindex', '0');
  pre.setAttribute('role', 'group');
  pre.setAttribute('aria-label', label);
  return pre;
}

function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function send(form: HTMLFormElement, path: string): void {
  const { message, target } = partsOf(form);
  const isSoap12 = message.includes('http://www.w3.org/2003/05/soap-envelope');
  const contentType = `${isSoap12 ? 'application/soap+xml' : 'text/xml'}; charset=utf-8`;
  const curl =
    `curl -H 'Content-Type: ${contentType}' ${shellWord(form.dataset.address ?? '')} ` +
    `--data-raw ${shellWord(message)}`;
  const started = performance.now();
  post(target, { path, body: message, contentType }, ({ status, responseText }) => {
    const time = ` in ${Math.round(performance.now() - started)} ms`;
    const badge = element('span', `badge ${status === 200 ? 'good' : 'bad'}`, `HTTP ${status}`);
    const summary = element('p', '', badge, time);
    summary.setAttribute('role', status === 200 ? 'status' : 'alert');
    if (responseText.length > LONGEST_SHOWN) {
      summary.append(
        `. Only the first ${LONGEST_SHOWN.toLocaleString('en')} characters are shown.`,
      );
    }
    target.replaceChildren(
      summary,
      listing('Response', indented(responseText.slice(0, LONGEST_SHOWN))),
      element(
        'p',
        'muted',
        'The same from a shell. Add -u USER if the server asks for a password.',
      ),
      listing('Command', curl),
    );
  });
}

document.addEventListener('submit', (event) => {
  const form = event.target as HTMLFormElement;
  if (form.dataset.endpoint === undefined) return;
  event.preventDefault();
  send(form, form.dataset.endpoint);
});

document.addEventListener('reset', ({ target }) => {
  const form = target as HTMLFormElement;
  if (form.dataset.endpoint !== undefined) clear(partsOf(form).target);
});
