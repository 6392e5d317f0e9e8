import { lstatSync, statSync } from 'node:fs';
import { opendir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { bytesOfPath, pathOfBytes } from '../../io/file-names';
import { identityOf, reasonOf } from '../file-state';

export interface Found {
  /** Relative to the folder that is walked. */
  readonly path: string;
  /** For a folder that was not looked into, why not. */
  readonly closed?: string;
  /** It lies in a BagIt bag, outside the payload. */
  readonly isTag?: boolean;
}

export const PAYLOAD = 'data';

export function hasPayloadFolder(folder: string): boolean {
  try {
    return lstatSync(bytesOfPath(join(folder, PAYLOAD))).isDirectory();
  } catch {
    return false;
  }
}

export function isBag(folder: string): boolean {
  return hasPayloadFolder(folder) && identityOf(join(folder, 'bagit.txt')) !== undefined;
}

/** Reports all that lies under a folder, without following links or entering `other`. */
export async function walk(
  root: string,
  other: string | undefined,
  found: (item: Found) => void,
): Promise<void> {
  const excluded = other === undefined ? undefined : identityOf(other);

  async function visit(folder: string, amongTags: boolean): Promise<void> {
    if (excluded !== undefined && identityOf(join(root, folder)) === excluded) return;
    const bag = isBag(join(root, folder));
    try {
      // Node takes this encoding, though its types do not say so.
      const options = { encoding: 'buffer' as BufferEncoding, bufferSize: 256 };
      for await (const item of await opendir(bytesOfPath(join(root, folder)), options)) {
        const name = pathOfBytes(Buffer.from(item.name));
        const path = posix.join(folder, name);
        const isTag = bag ? name !== PAYLOAD : amongTags;
        if (item.isDirectory()) await visit(path, isTag);
        else if (item.isSymbolicLink() && leadsToFolder(join(root, path))) {
          found({ path, closed: 'it is a link, and was not followed' });
        } else found({ path, isTag });
      }
    } catch (error) {
      found({ path: folder, closed: reasonOf(error) });
    }
  }

  await visit('.', false);
}

function leadsToFolder(path: string): boolean {
  try {
    return statSync(bytesOfPath(path)).isDirectory();
  } catch {
    return false;
  }
}
