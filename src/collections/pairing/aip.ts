import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError, withFile } from '../../errors';
import type { Pairing } from '../../verify/summary';
import { identityOf, realPathOf, regularFile } from '../file-state';
import type { Entry, Journal } from '../journal/journal';
import { doubt, extra } from '../plan';
import type { JobFile } from '../runner';
import { Ledger, type PairingOptions } from './ledger';
import { bySide } from './match';
import { metsFiles } from './mets';
import { groupsOf } from './renaming';
import { hasPayloadFolder, PAYLOAD } from './walk';

/** Archivematica normalises these too, but they are not the holding. */
const PAPERWORK = ['submissionDocumentation', 'metadata'];

/**
 * Pairs an unpacked Archivematica AIP by the GROUPID that an original shares with its preservation
 * copy. The journal has each file under its group, and under its path with the group beside it.
 */
export async function pairAip(
  aip: string,
  journal: Journal,
  { exclude, signal }: PairingOptions,
): Promise<Pairing> {
  const folder = hasPayloadFolder(aip) ? join(aip, PAYLOAD) : aip;
  const root = realPathOf(folder);
  const mets = metsOf(folder);
  for await (const { use, group, href, line } of metsFiles(mets)) {
    signal.throwIfAborted();
    if (!['original', 'preservation', ...PAPERWORK].includes(use)) continue;
    const path = posix.normalize(spelled(href, root));
    const refusal = (why: string): InputError =>
      new InputError(`the file "${href}" ${why}`, { document: mets, line });
    if (/^(\/|\.\.?(\/|$))/.test(path)) throw refusal('is not inside the AIP');
    if (journal.entries(`file ${path}`).length > 0) throw refusal('is listed twice');
    const side = use === 'preservation' ? 'target' : 'source';
    const stem = group ? `group ${group}` : `single ${path}`;
    journal.addEntry({ stem, side, path });
    journal.addEntry({ stem: `file ${path}`, side, path: JSON.stringify([stem, use]) });
  }

  const ledger = new Ledger(journal, exclude);
  const fileOf = ({ path }: Pick<Entry, 'path'>): JobFile => ({
    name: join(folder, path),
    path: join(root, path),
  });
  const notNormalisedNames: string[] = [];
  for await (const [{ stem, side, path: note }] of groupsOf(journal, signal)) {
    if (!stem.startsWith('file ')) break;
    const path = stem.slice('file '.length);
    const [group, use] = JSON.parse(note) as [string, string];
    const [sources, targets] = bySide(journal.entries(group));
    const file = fileOf({ path });
    if (side === 'target' ? sources.length > 0 : use !== 'original' && targets.length === 0)
      continue;
    if (ledger.excludes(path)) continue;
    if (side === 'target') ledger.add(extra(file));
    else if (targets.length === 0) {
      const stats = regularFile(file, 'source');
      if ('cause' in stats) ledger.add({ source: file, finding: stats });
      else notNormalisedNames.push(file.name);
    } else if (sources.length > 1) {
      const message = `${file.name} shares its GROUPID with another original: use --pairs`;
      ledger.add({ source: file, finding: doubt('ambiguous', message) });
    } else for (const target of targets) ledger.add({ source: file, target: fileOf(target) });
  }
  return {
    ...ledger.summary("the AIP's METS names each original's copy"),
    notNormalised: notNormalisedNames.length,
    notNormalisedNames,
  };
}

function metsOf(folder: string): string {
  const names = withFile(folder, () => readdirSync(folder)).filter((name) =>
    /^METS(\..+)?\.xml$/i.test(name),
  );
  if (names.length === 1) return join(folder, names[0]);
  const reason =
    names.length === 0
      ? 'has no METS.UUID.xml, so it is no unpacked AIP'
      : `has more than one METS file: ${names.join(', ')}`;
  throw new InputError(reason, { document: folder });
}

/** An href is a URL, but is often written without its escapes. */
function spelled(href: string, root: string): string {
  if (!href.includes('%') || identityOf(join(root, href)) !== undefined) return href;
  try {
    return decodeURIComponent(href);
  } catch {
    return href;
  }
}
