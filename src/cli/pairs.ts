import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import type { InputFlags } from '../collections/pairing/inputs';
import { InputError } from '../errors';
import { complain, print } from './output';

/** The options that `pairs` and `verify` share. */
export function pairingOptions(): Option[] {
  const repeated = (glob: string, earlier: string[] = []): string[] => [...earlier, glob];
  return [
    new Option('--aip <dir>', 'an unpacked Archivematica AIP, paired by its METS'),
    new Option('--exclude <glob>', 'leave these files out (repeatable)').argParser(repeated),
    new Option('--copies <glob>', 'in one folder, the copies (repeatable)').argParser(repeated),
  ];
}

export function pairsCommand(program: Command): void {
  const command = program
    .command('pairs')
    .description('print the pairs that `verify` would take, as CSV')
    .argument('[sources]', 'a folder of originals')
    .argument('[targets]', 'a folder of copies (default: they lie among the originals)')
    .action(printPairs);
  for (const option of pairingOptions()) command.addOption(option);
}

async function printPairs(
  source: string | undefined,
  target: string | undefined,
  flags: InputFlags,
): Promise<void> {
  if (source === undefined && flags.aip === undefined) {
    throw new InputError('name one or two folders, or an AIP with --aip');
  }
  const { inputsOf, pairInputs } = await import('../collections/pairing/inputs.js');
  const { Journal } = await import('../collections/journal/journal.js');
  const { pairsCsv } = await import('../collections/pairing/own-lists.js');
  const { temporaryPrefix } = await import('../io/temporary.js');
  const inputs = inputsOf(source, target, flags);
  const scratch = mkdtempSync(temporaryPrefix('pairs'));
  // Also when the reader goes away, as `head` does.
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const stop = new AbortController();
  process.once('SIGINT', () => stop.abort(new InputError('interrupted')));
  const journal = new Journal(join(scratch, 'journal'));
  try {
    const options = { ...flags, signal: stop.signal };
    const pairing = await journal.planning(() => pairInputs(inputs, journal, options));
    await print(pairsCsv(journal, pairing));
    const { rule = 'no naming rule was found', passedOver = 0, excluded = 0 } = pairing ?? {};
    complain(`${rule} (${passedOver} passed over, ${excluded} excluded)`);
  } finally {
    journal.close();
  }
}
