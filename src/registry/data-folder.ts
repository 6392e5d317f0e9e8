import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** Where stored things live: the folder given, or the user's own as XDG places it. */
export function dataFolder(given?: string): string {
  const home = process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return resolve(given ?? join(home, 'planets-comparator'));
}
