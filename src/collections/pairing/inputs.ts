import { opendirSync, statSync } from 'node:fs';
import { InputError, withFile } from '../../errors';
import type { Pairing } from '../../verify/summary';
import { identityOf } from '../file-state';
import type { Journal } from '../journal/journal';
import { pairFolders, type Folders } from './folders';
import { Ledger, type PairingOptions } from './ledger';

/** Where a collection's pairs come from. */
export type Inputs = Folders | { readonly list: string } | { readonly aip: string };

export interface InputFlags {
  readonly pairs?: string;
  readonly aip?: string;
  readonly exclude?: readonly string[];
  readonly copies?: readonly string[];
}

export function inputsOf(
  source: string | undefined,
  target: string | undefined,
  { pairs: list, aip, copies }: InputFlags,
): Inputs {
  const given: Inputs[] = [];
  if (source !== undefined) given.push({ source, target });
  if (list !== undefined) given.push({ list });
  if (aip !== undefined) given.push({ aip });
  if (given.length !== 1) throw new InputError('give either two folders or --pairs or --aip');
  if (copies && (source === undefined || target !== undefined)) {
    throw new InputError('--copies is for one folder that holds both originals and copies');
  }
  if (aip !== undefined && withFile(aip, () => statSync(aip)).isFile()) {
    throw new InputError('is a file: unpack the AIP, and name its folder', { document: aip });
  }
  for (const folder of foldersOf(given[0])) withFile(folder, () => opendirSync(folder).closeSync());
  return given[0];
}

export function foldersOf(inputs: Inputs): string[] {
  if ('list' in inputs) return [];
  if ('aip' in inputs) return [inputs.aip];
  return inputs.target === undefined ? [inputs.source] : [inputs.source, inputs.target];
}

/** Puts the pairs into the journal. `out` is a file to be written, which no list may name. */
export async function pairInputs(
  inputs: Inputs,
  journal: Journal,
  options: PairingOptions & { readonly out?: string },
): Promise<Pairing | undefined> {
  if ('source' in inputs) return pairFolders(inputs, journal, options);
  if ('aip' in inputs) return (await import('./aip.js')).pairAip(inputs.aip, journal, options);
  const { listedPairs } = await import('./list.js');
  const { out, exclude, signal } = options;
  const ledger = new Ledger(journal, exclude);
  const written = out === undefined ? undefined : identityOf(out);
  for await (const planned of listedPairs(inputs.list)) {
    signal.throwIfAborted();
    const files = [planned.source, planned.target].filter((file) => file !== undefined);
    if (written && files.some(({ path }) => identityOf(path) === written)) {
      throw new InputError('is an input, and will not be overwritten', { document: out });
    }
    if (!ledger.excludes(files[0].name)) ledger.add(planned);
  }
  const summary = ledger.summary();
  return summary.excluded + summary.unpaired.length > 0 ? summary : undefined;
}
