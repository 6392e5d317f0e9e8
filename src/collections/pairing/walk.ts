import { statSync } from 'node:fs';
import { opendir } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { bytesOfPath, foldedPath, pathOfBytes } from '../../io/file-names';
import { identityOf, reasonOf } from '../file-state';
import type { Entry, Side } from '../journal/journal';

/** A folder's stem ends in a slash, so that it pairs with no file. */
export function folderStem(path: string): string {
  return `${foldedPath(path)}/`;
}

/** Reports all that lies under a folder, without following links or entering `other`. */
export async function walk(
  side: Side,
  root: string,
  other: string,
  found: (entry: Entry) => void,
): Promise<void> {
  const excluded = identityOf(other);
  const close = (path: string, closed: string): void =>
    found({ stem: folderStem(path), side, path, closed });

  async function visit(folder: string): Promise<void> {
    if (identityOf(join(root, folder)) === excluded) return;
    try {
      // Node takes this encoding, though its types do not say so.
      const options = { encoding: 'buffer' as BufferEncoding, bufferSize: 256 };
      for await (const item of await opendir(bytesOfPath(join(root, folder)), options)) {
        const path = posix.join(folder, pathOfBytes(Buffer.from(item.name)));
        if (item.isDirectory()) await visit(path);
        else if (item.isSymbolicLink() && leadsToFolder(join(root, path))) {
          close(path, 'it is a link, and was not followed');
        } else {
          const stem = foldedPath(path.slice(0, path.length - posix.extname(path).length));
          found({ stem, side, path });
        }
      }
    } catch (error) {
      close(folder, reasonOf(error));
    }
  }

  await visit('.');
}

function leadsToFolder(path: string): boolean {
  try {
    return statSync(bytesOfPath(path)).isDirectory();
  } catch {
    return false;
  }
}
