import { closeSync, fsyncSync, openSync } from 'node:fs';
import { systemCodeOf } from '../errors';

/** Returns once an open file is on the disk, if its file system can promise that at all. */
export function syncFile(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(systemCodeOf(error) ?? '')) throw error;
  }
}

/** Makes a rename last. Windows cannot open a folder, nor can anyone a drop box that hides its files. */
export function syncFolder(path: string): void {
  if (process.platform === 'win32') return;
  let folder: number;
  try {
    folder = openSync(path, 'r');
  } catch (error) {
    if (systemCodeOf(error) === 'EACCES') return;
    throw error;
  }
  try {
    syncFile(folder);
  } finally {
    closeSync(folder);
  }
}
