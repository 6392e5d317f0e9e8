import { InputError, quoted } from '../errors';
import type { DocumentStore } from '../store/document-store';
import { fileBytes, type Bytes } from '../io/bytes';
import type { Call } from './endpoint';

/** The store's driver is loaded only by a request that uses it. */
export async function storeOf({ settings }: Call): Promise<DocumentStore> {
  return new (await import('../store/document-store.js')).DocumentStore(settings.data);
}

export async function storedBytes(key: string, document: string, call: Call): Promise<Bytes> {
  const path = (await storeOf(call)).pathOf(key);
  if (path !== undefined) return fileBytes(path, document);
  // A real key is longer than what `quoted` keeps, and the client needs all of it.
  const given = key.trim();
  const shown = /^[\da-f]{64}$/i.test(given) ? `"${given}"` : quoted(given);
  throw new InputError(`no document is stored under the key ${shown}`, { document });
}

/** Where this server serves a stored document. */
export function addressOf(key: string, { baseUrl }: Call): string {
  return `${baseUrl}/documents/${key}`;
}

/** The key in an address that this server gave out. It needs no fetching, so no --allow-url. */
export function keyIn(address: string, call: Call): string | undefined {
  const key = address.slice(-64);
  return /^[\da-f]{64}$/.test(key) && address === addressOf(key, call) ? key : undefined;
}
