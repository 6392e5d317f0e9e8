import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileBytes } from '../../../io/bytes';
import { isFolder } from '../../../io/folder';

/** A delivery's name begins with its time in seconds, and may end in its flags. */
const DELIVERED = /^\d{6,}[._][^.]+\.(?!eml$)|[:;!]2,[A-Za-z]*$/;

/**
 * Whether a folder is a Maildir. A copy often lacks the empty ones of cur, new and tmp, and an
 * ordinary folder may hold one named new, so with fewer than all three the files decide.
 */
export function isMaildir(path: string): boolean {
  if (['cur', 'new', 'tmp'].every((name) => isFolder(join(path, name)))) return true;
  const boxes = ['', ...namesIn(path).filter((name) => name.startsWith('.'))];
  return boxes.some((box) => ['cur', 'new'].some((name) => holdsMail(join(path, box, name))));
}

function holdsMail(path: string): boolean {
  const delivered = namesIn(path).filter((name) => DELIVERED.test(name));
  return delivered.slice(0, 10).some((name) => startsWithHeader(join(path, name)));
}

function startsWithHeader(path: string): boolean {
  try {
    return /^(From |[\w-]+:)/.test(fileBytes(path).read(0, 100).toString('latin1'));
  } catch {
    return false;
  }
}

function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    // Reading it will give the cause.
    return [];
  }
}
