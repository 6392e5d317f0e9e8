import { posix } from 'node:path';
import { foldedPath } from '../../io/file-names';
import { isSidecar, kindOf } from './file-kinds';

/** What a path has beyond the name that an original and its copy share. Texts are folded. */
export interface Mark {
  /** One folder on the way. */
  readonly folder?: string;
  readonly prefix?: string;
  readonly suffix?: string;
}

/** Affixes that stand for many texts. No folded name has capitals. */
export const UUID = 'UUID';
export const EXTENSION = '.EXT';

export const UUID_PATTERN = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}';
const UUID_LAST = new RegExp(`^(.+)([-_. ])${UUID_PATTERN}$`, 's');
const UUID_FIRST = new RegExp(`^${UUID_PATTERN}([-_. ])(.+)$`, 's');
const LONGEST_AFFIX = 3;

const ROLES = {
  original: 'master masters original originals orig source sources src raw',
  preservation: 'pres preservation preserved archival normalised normalized migrated converted',
  copy: 'copy copies derivative derivatives access',
  neutral: 'data objects',
};

export type Role = keyof typeof ROLES;

/** What an affix or a folder's name says about its files, if it is a word that archives use. */
export function roleOf(text: string): Role | undefined {
  if (text.includes(UUID) || text === EXTENSION) return 'preservation';
  const word = text.replace(/^[-_. (]+|[-_. )]+$/g, '');
  const role = (Object.keys(ROLES) as Role[]).find((each) => ROLES[each].split(' ').includes(word));
  return role ?? (!word.includes('.') && kindOf(`a.${word}`) ? 'neutral' : undefined);
}

export function partsOf({ folder, prefix, suffix }: Mark): string[] {
  return [folder, prefix, suffix].filter((part) => part !== undefined);
}

/** A path without its last extension, the same in any letter case and Unicode form. */
export function stemOf(path: string): string {
  return foldedPath(path.slice(0, path.length - posix.extname(path).length));
}

/** Every mark that a path may be read as having, the empty one too, with the stem that is left. */
export function* readingsOf(path: string): Iterable<readonly [Mark, string]> {
  const folders = stemOf(path).split('/');
  const names = nameReadings(folders.pop() ?? '');
  for (let dropped = -1; dropped < folders.length; dropped++) {
    const way = folders.map((folder, at) => (at === dropped ? '' : `${folder}/`)).join('');
    for (const [mark, name] of names) {
      yield [dropped < 0 ? mark : { folder: folders[dropped], ...mark }, way + name];
    }
  }
}

/** The stem without the mark. Undefined if the path does not have it. */
export function unmarked(path: string, { folder, prefix, suffix }: Mark): string | undefined {
  for (const [mark, stem] of readingsOf(path)) {
    if (mark.folder === folder && mark.prefix === prefix && mark.suffix === suffix) return stem;
  }
  return undefined;
}

/** An affix is whole words, and a number is none: `page_1` is no copy of `page`. */
function nameReadings(name: string): [Mark, string][] {
  const readings: [Mark, string][] = [[{}, name]];
  const [last, first] = [UUID_LAST.exec(name), UUID_FIRST.exec(name)];
  if (last) readings.push([{ suffix: last[2] + UUID }, last[1]]);
  if (first) readings.push([{ prefix: UUID + first[1] }, first[2]]);
  const inner = kindOf(name) ? posix.extname(name) : undefined;
  if (inner) readings.push([{ suffix: EXTENSION }, name.slice(0, -inner.length)]);
  // Words at the even places, and what parts them at the odd ones.
  const pieces = name.split(/([-_. ]+)/);
  for (let count = 2; count <= 2 * LONGEST_AFFIX && count < pieces.length; count += 2) {
    const [prefix, suffix] = [pieces.slice(0, count).join(''), pieces.slice(-count).join('')];
    if (/\p{L}/u.test(pieces[count - 2])) readings.push([{ prefix }, name.slice(prefix.length)]);
    if (/\p{L}/u.test(pieces[pieces.length - count + 1]) && suffix !== inner) {
      readings.push([{ suffix }, name.slice(0, -suffix.length)]);
    }
  }
  return readings.filter(([, rest]) => rest !== '');
}

/** Whether a path says by itself that it is a copy's, where copies lie among their originals. */
export function isMarkedAsCopy(path: string): boolean {
  for (const [mark] of readingsOf(path)) {
    if (mark.suffix === EXTENSION && isSidecar(path)) continue;
    const roles = partsOf(mark).map(roleOf);
    if (roles.includes('preservation') || roles.includes('copy')) return true;
  }
  return false;
}
