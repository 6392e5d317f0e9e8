import { lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UnsupportedError, withFile } from '../errors';
import { fileBytes, type Bytes } from './bytes';

/** A folder that is one side of a pair, such as a Maildir or a film's frames. */
export interface Folder {
  /** Every file at any depth, as a path from the folder with slashes, in sorted order. */
  readonly files: readonly string[];
  /** Of all the files together. */
  readonly size: number;
  /** Where it lies, for an outside program. */
  readonly path: string;
  open(file: string): Bytes;
}

/** What a desktop leaves behind in a folder that it has shown. */
const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini|\._.*)$/i;

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will give the cause.
    return false;
  }
}

/** Lists a folder. A link in it is refused, since what it leads to may be the other side's. */
export function openFolder(path: string, name: string = path): Folder {
  const files: string[] = [];
  let size = 0;
  const pending = [''];
  for (const inner of pending) {
    for (const entry of withFile(join(name, inner), () => readdirSync(join(path, inner)))) {
      const file = inner + entry;
      const stats = withFile(join(name, file), () => lstatSync(join(path, file)));
      if (stats.isDirectory()) pending.push(`${file}/`);
      else if (!stats.isFile()) {
        throw new UnsupportedError('is a link or a device, which is not followed', {
          document: join(name, file),
        });
      } else if (!LITTER.test(entry)) {
        files.push(file);
        size += stats.size;
      }
    }
  }
  const open = (file: string): Bytes => fileBytes(join(path, file), join(name, file));
  return { files: files.sort(), size, path, open };
}
