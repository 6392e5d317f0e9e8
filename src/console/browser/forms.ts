// Sends each `form[data-action]`, and shows the answer in the element that `data-target` names.
import { clear, post, showFailure } from './exchange.js';

function send(form: HTMLFormElement, button: HTMLElement | null): void {
  const { action, target: id = '' } = { ...form.dataset, ...button?.dataset };
  const target = document.getElementById(id);
  if (!target) throw new Error(`no element has the id ${id}`);
  const body = new FormData(form, button);
  post(target, { path: `/console/${action}`, body }, (request) => {
    if (!isOurs(request)) {
      const reason = request.getResponseHeader('Content-Type')?.startsWith('text/plain')
        ? request.responseText
        : `The answer was HTTP ${request.status}, and did not come from the console.`;
      return showFailure(target, reason, request.getResponseHeader('X-Request-Id'));
    }
    target.innerHTML = request.responseText;
    sendWaiting(target);
    if (button) reveal(target);
  });
}

/** A proxy has error and sign-in pages of its own, which are no part of ours. */
function isOurs(request: XMLHttpRequest): boolean {
  const isHtml = request.getResponseHeader('Content-Type')?.startsWith('text/html') ?? false;
  return isHtml && request.getResponseHeader('X-Request-Id') !== null;
}

/** Takes the keyboard and a screen reader to an answer, unless the user is typing. */
function reveal(target: HTMLElement): void {
  if (document.activeElement?.matches('input, textarea, select')) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  const { top } = target.getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.8) target.scrollIntoView();
}

/** A `data-auto` form is sent as soon as it is on show. */
function sendWaiting(within: ParentNode): void {
  for (const form of within.querySelectorAll<HTMLFormElement>('form[data-auto]')) {
    if (form.closest('details:not([open])')) continue;
    const target = document.getElementById(form.dataset.target ?? '');
    if (!target?.hasChildNodes() || target.querySelector(':scope > [role=alert]')) send(form, null);
  }
}

document.addEventListener('submit', (event) => {
  const form = event.target as HTMLFormElement;
  if (form.dataset.action === undefined) return;
  event.preventDefault();
  send(form, event.submitter);
});

// An answer about other files must not stay on show beside the new ones.
document.addEventListener('change', ({ target: input }) => {
  if (!(input instanceof HTMLInputElement) || input.type !== 'file' || !input.form) return;
  for (const sender of [input.form, ...input.form.elements]) {
    const target = document.getElementById(sender.getAttribute('data-target') ?? '');
    if (target && !target.contains(input)) clear(target);
  }
});

document.addEventListener('toggle', ({ target }) => sendWaiting(target as Element), true);
sendWaiting(document);
