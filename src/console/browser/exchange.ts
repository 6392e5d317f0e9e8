/** The request under way for each element that waits for an answer. */
const pending = new WeakMap<HTMLElement, XMLHttpRequest>();

interface Post {
  /** From the server's root. */
  readonly path: string;
  readonly body: FormData | string;
  readonly contentType?: string;
}

export function element(name: string, className: string, ...content: (Node | string)[]): Element {
  const made = document.createElement(name);
  made.className = className;
  made.append(...content);
  return made;
}

/** Empties an element, and hangs up on its request, which makes the server stop the work. */
export function clear(target: HTMLElement): void {
  pending.get(target)?.abort();
  pending.delete(target);
  target.replaceChildren();
}

/** Shows a failure that the server could not word as a banner of its own. */
export function showFailure(target: HTMLElement, message: string, id?: string | null): void {
  const banner = element('div', 'banner bad');
  banner.setAttribute('role', 'alert');
  banner.append(element('p', '', element('strong', '', 'This could not be done.')));
  banner.append(element('p', '', message));
  if (id) banner.append(element('p', 'muted', element('small', '', `Request ${id}`)));
  target.replaceChildren(banner);
}

/** Posts with progress shown in the target, in the place of its last answer. */
export function post(
  target: HTMLElement,
  { path, body, contentType }: Post,
  answered: (request: XMLHttpRequest) => void,
): void {
  clear(target);
  const request = new XMLHttpRequest();
  pending.set(target, request);
  target.append(progressOf(request, () => clear(target)));
  request.addEventListener('load', () => answered(request));
  request.addEventListener('error', () =>
    showFailure(
      target,
      'No answer came. The server may have stopped, or a file may be too large, ' +
        'be a folder, or have changed since it was chosen.',
    ),
  );
  request.open('POST', `${document.documentElement.dataset.root}${path}`);
  if (contentType) request.setRequestHeader('Content-Type', contentType);
  request.send(body);
}

function progressOf({ upload }: XMLHttpRequest, cancel: () => void): Element {
  const bar = document.createElement('progress');
  bar.setAttribute('aria-label', 'Progress');
  const words = element('span', 'muted', 'Sending…');
  words.setAttribute('role', 'status');
  const button = element('button', '', 'Cancel');
  button.setAttribute('type', 'button');
  button.addEventListener('click', cancel);
  upload.addEventListener('progress', ({ loaded, total }) => {
    if (total > 0) bar.value = loaded / total;
  });
  upload.addEventListener('load', () => {
    bar.removeAttribute('value');
    words.textContent = 'Working…';
  });
  return element('div', 'shell-progress', bar, words, button);
}
