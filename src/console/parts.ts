import { html, type Html } from '../reports/html/html';

interface DropZone {
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  readonly multiple?: boolean;
}

/** A file input that takes drops. A form needs its file, unless sent by a `formnovalidate` button. */
export function dropZone({ name, label, hint, multiple }: DropZone): Html {
  return html`<label class="drop">
    <strong>${label}</strong>
    <span class="muted">${hint ?? `Drop ${multiple ? 'files' : 'a file'} here.`}</span>
    <input type="file" name="${name}" required ${multiple && 'multiple'} />
  </label>`;
}

/** What stands in the place of an answer that could not be given. */
export function failure(message: string, requestId: string): Html {
  return html`<div class="banner bad" role="alert">
    <p><strong>This could not be done.</strong></p>
    <p>${message}</p>
    <p class="muted"><small>Request ${requestId}</small></p>
  </div>`;
}
