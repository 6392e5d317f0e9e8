import { realpathSync, statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { InputError, withFile } from '../../errors';
import { bytesOfPath, liesIn, pathOfBytes } from '../../io/file-names';
import { sizeOf, type QueuedFile } from './messages';

/** Each folder under the name it was given, and under its real one. */
export function allowedFolders(given: readonly string[]): string[] {
  return given.flatMap((document) =>
    withFile(document, () => {
      if (!statSync(document).isDirectory()) throw new InputError('is not a folder', { document });
      return [resolve(document), realpathSync(document)];
    }),
  );
}

/** Why this host must not judge a file, if so. With no folders, any file is allowed. */
export async function obstacleTo(
  { name, path, size }: QueuedFile,
  folders: readonly string[],
): Promise<string | undefined> {
  const worker = `the worker on ${hostname()}`;
  const allowed = (each: string): boolean =>
    folders.length === 0 || folders.some((folder) => liesIn(folder, each));
  // The name is checked before the disk is, so that a job learns nothing of other folders.
  if (!allowed(path) || !allowed(await realPathOf(path))) {
    return `${name} is outside the --allow-path of ${worker}`;
  }
  const seen = await sizeOf(path);
  if (seen === size) return undefined;
  return seen === undefined
    ? `${name} cannot be seen by ${worker}, which needs it at ${path}`
    : `${name} has another size for ${worker}: it changed, or ${path} is another file there`;
}

function realPathOf(path: string): Promise<string> {
  return realpath(bytesOfPath(path), 'buffer').then(pathOfBytes, () => path);
}
