/** `--preserved-list`: the sources whose copies are preserved, as `sha256sum` would list them. */
import { accessSync, constants, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { identityOf, isWithin, realPathOf } from '../../collections/file-state';
import type { Journal } from '../../collections/journal/journal';
import { InputError, withFile } from '../../errors';
import { bytesOfPath, pathOfShown } from '../../io/file-names';
import { keepNotice } from '../../reports/verification/keep-notice';
import type { Verification } from '../../verify/verification';
import { complain, refuseToOverwrite, save } from '../output';

/** A result, with paths that lead to its files from the working folder. */
export interface Located {
  readonly result: Verification;
  readonly source: string;
  readonly target: string;
}

interface Run {
  readonly communities: readonly (string | undefined)[];
  /** The files and folders that it reads. */
  readonly inputs: readonly (string | undefined)[];
  /** The other files that it writes. */
  readonly outputs: readonly (string | undefined)[];
}

/** Finds out before the work that the list cannot or must not be written. */
export function checkPreservedList(list: string, { communities, inputs, outputs }: Run): void {
  const [notice] = keepNotice(...communities);
  if (notice) throw new InputError(`--preserved-list is refused. ${notice}`);
  const refusal = (reason: string): InputError => new InputError(reason, { document: list });
  if (list === '') throw new InputError('--preserved-list needs the name of a file');
  const read = inputs.filter((path) => path !== undefined);
  refuseToOverwrite(list, read);
  const folder = read.find((path) => isWithin(list, path));
  if (folder !== undefined) {
    throw refusal(`is inside ${folder}, which is never written to: give the list another place`);
  }
  if (outputs.some((path) => path !== undefined && realPathOf(path) === realPathOf(list))) {
    throw refusal('cannot be both the list and the report or journal');
  }
  const stats = withFile(list, () => statSync(list, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw refusal('is a folder, not a file');
  withFile(list, () =>
    accessSync(stats?.isFile() === false ? list : dirname(list), constants.W_OK),
  );
}

/** A source with several copies is listed only if all of them are preserved. */
export function savePreservedList(list: string, pairs: () => Iterable<Located>): void {
  const existing = identityOf(list);
  const failed = new Set<string>();
  for (const { result, source, target } of pairs()) {
    if (existing && [source, target].some((path) => identityOf(path) === existing)) {
      throw new InputError('is an input, and will not be overwritten', { document: list });
    }
    if (result.verdict !== 'preserved' && source !== '') failed.add(realPathOf(source));
  }
  save(list, linesOf(pairs(), failed));
}

function* linesOf(pairs: Iterable<Located>, failed: ReadonlySet<string>): Iterable<Uint8Array> {
  for (const { result, source, target } of pairs) {
    if (result.verdict !== 'preserved') continue;
    const path = realPathOf(source);
    // A file that was given as its own copy has none.
    if (failed.has(path) || path === realPathOf(target)) continue;
    const { sha256, name, files } = result.source;
    if (files !== undefined) {
      complain(`${name} is preserved, but is not listed: a folder has no SHA-256`);
      continue;
    }
    if (!/^[\da-f]{64}$/.test(sha256 ?? '')) {
      throw new InputError('has no SHA-256 in its result, and cannot be listed', {
        document: name,
      });
    }
    // To sha256sum a lone hyphen is standard input, and a leading backslash announces escapes.
    const plain = source === '-' ? './-' : source;
    const escaped = plain.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
    yield bytesOfPath(`${escaped === plain ? '' : '\\'}${sha256}  ${escaped}\n`);
  }
}

/** A name stands where it leads to the file from here, which that in a list of pairs may not. */
export function* locatedInJournal(
  journal: Journal,
  results: Iterable<Verification>,
): Iterable<Located> {
  let position = 0;
  for (const result of results) {
    const { source, target } = journal.plannedAt(++position);
    const named = source && realPathOf(source.name) === realPathOf(source.path);
    yield {
      result,
      source: (named ? source.name : source?.path) ?? '',
      target: target?.path ?? '',
    };
  }
}

/** For results of which only the names are known. */
export function* locatedByName(results: Iterable<Verification>): Iterable<Located> {
  const pathOf = (name: string): string =>
    name.includes('\\x') && identityOf(name) === undefined ? pathOfShown(name) : name;
  for (const result of results) {
    yield { result, source: pathOf(result.source.name), target: pathOf(result.target.name) };
  }
}
