import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError, quoted, withFile } from '../../errors';
import {
  bytesOfPath,
  foldedPath,
  hasStrayBytes,
  pathOfBytes,
  shownPath,
} from '../../io/file-names';
import { fileBytes, memoryBytes } from '../../io/bytes';
import { childNamed, childrenNamed, type ByteDocument } from '../../xml/element';
import type { Plan, Sample } from '../plan';
import type { Gap } from './measure';

export interface Entry {
  readonly name: string;
  readonly path: string;
}

/** A sample's content, and the names that its output may have, without the extension. */
export interface SampleFile {
  readonly stems: readonly string[];
  readonly open: () => ByteDocument | Gap;
}

/** What file managers leave in folders. */
const CLUTTER = /^(\.|thumbs\.db$|desktop\.ini$|__MACOSX$)/i;

export function entriesOf(folder: string, kind: 'files' | 'folders'): Entry[] {
  return withFile(folder, () =>
    readdirSync(bytesOfPath(folder), { encoding: 'buffer' })
      .map(pathOfBytes)
      .filter((name) => !CLUTTER.test(name))
      .sort()
      .map((name) => ({ name: shownPath(name), path: join(folder, name) }))
      .filter(({ path }) => {
        const stats = statSync(bytesOfPath(path), { throwIfNoEntry: false });
        return kind === 'files' ? stats?.isFile() : stats?.isDirectory();
      }),
  );
}

export function openEntry({ name, path }: Entry): ByteDocument {
  if (!hasStrayBytes(path)) return { name, bytes: fileBytes(path, name) };
  return { name, bytes: memoryBytes(withFile(name, () => readFileSync(bytesOfPath(path)))) };
}

function stemOf(name: string): string {
  return name.slice(0, name.length - posix.extname(name).length);
}

/** The entries of exactly this name, or else of it in another letter case or Unicode form. */
function named(
  entries: readonly Entry[],
  wanted: string,
  keyOf = (name: string): string => name,
): Entry[] {
  const [exact, folded] = [(name: string): string => name, foldedPath].map((spell) =>
    entries.filter(({ path }) => spell(keyOf(posix.basename(path))) === spell(wanted)),
  );
  return exact.length > 0 ? exact : folded;
}

function theOne(choices: readonly Entry[][], what: string): Entry | Gap {
  const found = choices.find(({ length }) => length > 0);
  if (!found) return { reason: `there is no ${what}` };
  if (found.length === 1) return found[0];
  return { reason: `the ${what} could be ${found.map(({ name }) => name).join(' or ')}` };
}

/** The folder of each alternative that has one. */
export function outputFolders(
  alternatives: readonly string[],
  folders: readonly Entry[],
  chosen: Readonly<Record<string, string>>,
): Map<string, string> {
  const found = new Map<string, string>();
  const alike = (name: string): string[] =>
    alternatives.includes(name)
      ? [name]
      : alternatives.filter((each) => foldedPath(each.trim()) === foldedPath(name.trim()));
  for (const [name, path] of Object.entries(chosen)) {
    const meant = alike(name);
    if (meant.length !== 1) {
      const all = alternatives.map(quoted).join(', ');
      throw new InputError(`${quoted(name)} is not one of the plan's alternatives: ${all}`);
    }
    found.set(meant[0], path);
  }
  for (const alternative of alternatives.filter((name) => !found.has(name))) {
    const own = named(folders, alternative.trim()).filter(
      ({ name }) =>
        alike(name).length < 2 && !(alternatives.includes(name) && name !== alternative),
    );
    if (own.length > 1) throw new InputError(`several folders are called ${quoted(alternative)}`);
    if (own.length === 1) found.set(alternative, own[0].path);
  }
  return found;
}

/** Each of the plan's samples, from among `files` or else from the plan itself. */
export function sampleFiles(plan: Plan, files: readonly Entry[] | undefined): SampleFile[] {
  const list = plan.element && childNamed(plan.element, 'sampleRecords');
  const records = list ? childrenNamed(list, 'record') : [];
  return plan.samples.map((sample, index) => {
    const names = namesOf(sample);
    if (!files) {
      const data = childNamed(records[index], 'data');
      const open = (): ByteDocument | Gap => {
        if (data?.bulk && 'fault' in data.bulk) {
          return { reason: `the embedded sample is damaged: ${data.bulk.fault.message}` };
        }
        const bytes = data?.bulk && 'bytes' in data.bulk ? data.bulk.bytes : undefined;
        if (!bytes?.length) return { reason: 'the sample is not embedded in the plan' };
        return { name: names[0], bytes: memoryBytes(bytes) };
      };
      return { stems: names.flatMap((name) => [name, stemOf(name)]), open };
    }
    const choices = [undefined, stemOf].flatMap((keyOf) =>
      names.map((name) => named(files, name, keyOf)),
    );
    const entry = theOne(choices, `sample file for ${names.map(quoted).join(' or ')}`);
    if ('reason' in entry) return { stems: [], open: () => entry };
    const name = posix.basename(entry.path);
    return { stems: [name, stemOf(name)], open: () => openEntry(entry) };
  });
}

/** A full name may be a path or a URL. */
function namesOf({ fullName, shortName }: Sample): string[] {
  const names = [fullName, shortName].map((name) => name.trim().replace(/^.*[/\\]/, ''));
  return [...new Set(names)].filter((name) => name !== '');
}

/** Each sample's output in one folder. A file that two samples claim belongs to neither. */
export function outputFiles(
  samples: readonly SampleFile[],
  files: readonly Entry[],
): (Entry | Gap)[] {
  const byStem = new Map<string, Entry[]>();
  for (const file of files) {
    const key = foldedPath(stemOf(posix.basename(file.path)));
    byStem.set(key, [...(byStem.get(key) ?? []), file]);
  }
  const found = samples.map(({ stems }) =>
    theOne(
      stems.map((stem) => named(byStem.get(foldedPath(stem)) ?? [], stem, stemOf)),
      'output',
    ),
  );
  return found.map((entry) =>
    'path' in entry && found.indexOf(entry) !== found.lastIndexOf(entry)
      ? { reason: `${entry.name} could be the output of more than one sample` }
      : entry,
  );
}
