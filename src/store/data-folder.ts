import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError, withFile } from '../errors';

/** Where stored things live: the folder given, or the user's own as XDG places it. */
export function dataFolder(given?: string): string {
  if (given !== undefined) {
    const stats = withFile(given, () => statSync(given, { throwIfNoEntry: false }));
    if (stats?.isFile()) throw new InputError('is a file, not a folder', { document: given });
  }
  const home = process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return resolve(given ?? join(home, 'planets-comparator'));
}
