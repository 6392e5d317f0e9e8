import { realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, messageOf, quoted, systemCodeOf, withFile } from '../errors';
import { liesIn } from '../io/file-names';
import { LimitError } from '../limits';
import { fileBytes, type Bytes } from '../io/bytes';
import type { Call } from './endpoint';
import { bodyBytes, spool } from './scratch';
import { keyIn, storedBytes } from './stored';

const MOST_REDIRECTS = 5;

/** The server was not started to read this. */
export class RefusedReference extends InputError {}

/** The bytes behind a URL or a path on the server, if the server was started to allow it. */
export async function referencedBytes(
  reference: string,
  document: string,
  call: Call,
): Promise<Bytes> {
  const key = keyIn(reference, call);
  if (key !== undefined) return storedBytes(key, document, call);
  const url = /^[a-z][a-z\d+.-]+:/i.test(reference) ? URL.parse(reference) : undefined;
  if (url === undefined) return allowedFile(reference, document, call);
  if (url?.protocol === 'file:' && url.host === '' && !/%2f|%(?![\da-f]{2})/i.test(url.pathname)) {
    return allowedFile(fileURLToPath(url), document, call);
  }
  if (url?.protocol === 'http:' || url?.protocol === 'https:')
    return fetchAllowed(url, document, call);
  throw new RefusedReference(
    `${quoted(reference)} cannot be read: give an http(s) URL under --allow-url, or a file under --allow-path`,
    { document },
  );
}

/** An allowed folder may go away, as a share does. That must not close the others. */
function realFolder(folder: string): string {
  try {
    return realpathSync(folder);
  } catch {
    return folder;
  }
}

/** A relative path starts at the first allowed folder. */
function allowedFile(given: string, document: string, { settings }: Call): Bytes {
  const { allowPaths, limits } = settings;
  const refusal = new RefusedReference(
    `${quoted(given)} is not in a folder that the server's --allow-path names`,
    {
      document,
    },
  );
  const folders = allowPaths.flatMap((folder) => [folder, realFolder(folder)]);
  const path = resolve(allowPaths[0] ?? '', given);
  // The name is checked before the disk is, so that a client learns nothing of other folders.
  if (given.includes('\0') || !folders.some((folder) => liesIn(folder, path))) throw refusal;
  const real = withFile(document, () => realpathSync(path));
  if (!folders.some((folder) => liesIn(folder, real))) throw refusal;
  const stats = withFile(document, () => statSync(real));
  if (!stats.isFile()) throw new InputError(`${quoted(given)} is not a regular file`, { document });
  if (stats.size > limits.maxBodyBytes) throw new LimitError('maxBodyBytes', limits, { document });
  return fileBytes(real, document);
}

/** A prefix covers whole path segments: /in allows /in/a, and neither /inbox nor another host. */
function covers(prefix: URL, url: URL): boolean {
  const folder = prefix.pathname.replace(/\/?$/, '/');
  // Some servers decode these before they resolve "..".
  const disguised = /(^|\/|%2f|%5c)(\.|%2e){2}(%2f|%5c|;|\/|$)/i.test(url.pathname);
  return prefix.origin === url.origin && `${url.pathname}/`.startsWith(folder) && !disguised;
}

async function fetchAllowed(
  first: URL,
  document: string,
  { settings, scratch }: Call,
): Promise<Bytes> {
  const { allowUrls, limits } = settings;
  const signal = AbortSignal.timeout(limits.maxFetchSeconds * 1000);
  const checkSize = (size: number): void => {
    if (size > limits.maxBodyBytes) throw new LimitError('maxBodyBytes', limits, { document });
  };
  let url = first;
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (!allowUrls.some((prefix) => covers(new URL(prefix), url))) {
        const what = redirects === 0 ? url.href : `the redirect from ${first.href}`;
        throw new RefusedReference(
          `${what} is not under a prefix that the server's --allow-url names`,
          {
            document,
          },
        );
      }
      const response = await fetch(url, { redirect: 'manual', signal });
      if (response.status === 200 && response.body) {
        checkSize(Number(response.headers.get('content-length')));
        return bodyBytes(await spool(response.body, scratch, checkSize), document);
      }
      await response.body?.cancel();
      const location = response.headers.get('location');
      if (location === null || response.status < 300 || response.status > 399) {
        throw new InputError(`${url.href} answered HTTP ${response.status}`, { document });
      }
      url = new URL(location, url);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (signal.aborted) throw new LimitError('maxFetchSeconds', limits, { document });
    const cause = systemCodeOf((error as Error).cause) ?? systemCodeOf(error) ?? messageOf(error);
    throw new InputError(`${url.href} could not be fetched (${cause})`, { document });
  }
  throw new InputError(`${first.href} redirects more than ${MOST_REDIRECTS} times`, { document });
}
