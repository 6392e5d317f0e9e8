import { realpathSync, statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { quoted, systemCodeOf } from '../../errors';
import { liesIn } from '../../io/file-names';
import { fileBytes } from '../../io/bytes';
import { SourceFile } from '../source-file';
import { openZip } from '../zip';
import { NODE_BYTES, type Budget } from './budget';
import type { Fault } from './fault';

/** The other files that an XCEL may read. */
export interface Sources {
  open(path: string, fault: Fault): Buffer;
}

/** What finding and reading a file counts as. */
const OPEN_STEPS = 10_000;

function cached(budget: Budget, open: Sources['open']): Sources {
  const opened = new Map<string, Buffer>();
  return {
    open(path, fault) {
      let bytes = opened.get(path);
      if (!bytes) {
        budget.step(OPEN_STEPS);
        budget.hold(NODE_BYTES + path.length);
        opened.set(path, (bytes = open(path, fault)));
      }
      return bytes;
    },
  };
}

/** The files in the input, which is a ZIP archive. They are inflated in memory. */
export async function archiveSources(budget: Budget): Promise<Sources> {
  const { name, bytes, limits } = budget.file;
  const maxInflatedBytes = Math.min(limits.maxInflatedBytes, limits.maxXcelBytes);
  const zip = await openZip(new SourceFile(name, bytes, { ...limits, maxInflatedBytes }));
  return cached(budget, (path, fault) => {
    const entry = posix.normalize(path);
    if (!zip.has(entry)) throw fault(`the archive does not hold ${quoted(path)}`);
    const content = zip.read(entry);
    budget.hold(content.length);
    return content;
  });
}

/** The files in a folder and below it, wherever links lead. */
export function folderSources(folder: string | undefined, budget: Budget): Sources {
  return cached(budget, (path, fault) => {
    if (folder === undefined) {
      throw fault(`the external source ${quoted(path)} cannot be read: the file has no folder`);
    }
    // One answer for missing and outside, so that it tells nothing of what lies outside.
    const found = fileInside(folder, path);
    if (!found) throw fault(`the external source ${quoted(path)} is no file in the input's folder`);
    const bytes = fileBytes(found, path);
    budget.hold(bytes.size);
    return budget.file.inner(path, bytes).whole();
  });
}

function fileInside(folder: string, path: string): string | undefined {
  try {
    const root = realpathSync(folder);
    if (!liesIn(root, resolve(root, path))) return undefined;
    const real = realpathSync(resolve(root, path));
    return liesIn(root, real) && statSync(real).isFile() ? real : undefined;
  } catch (error) {
    if (systemCodeOf(error) === undefined) throw error;
    return undefined;
  }
}
