import type { Settings } from '../soap/message';
import type { ByteDocument } from '../xml/element';
import type { Html } from '../reports/html/html';

export interface PageContext {
  /** Where the client reached the server, without a last slash. Every link starts with it. */
  readonly baseUrl: string;
  readonly settings: Settings;
}

/** What a page's form sent. */
export interface Form {
  /** A field's value, trimmed. Undefined when it is empty. */
  text(name: string): string | undefined;
  /** The files of a field, under the names that they have on the user's machine. */
  files(name: string): ByteDocument[];
}

/** Runs in a worker, and gives the part of the page that answers. An InputError is shown as such. */
export type Action = (form: Form, context: PageContext) => Html | Promise<Html>;

/** A page of the console, with the actions that its forms post to. */
export interface Page {
  /** Runs in the server's own process, so it must be quick, and load nothing heavy. */
  body(context: PageContext): Html | Promise<Html>;
  readonly actions: Readonly<Record<string, Action>>;
}

/** The path of the base URL, so that a link holds both behind a proxy and at the server's own port. */
export function rootOf({ baseUrl }: PageContext): string {
  return baseUrl.replace(/^\w+:\/\/[^/]*/, '').replace(/^\/+/, '/');
}
