import { join, sep } from 'node:path';
import { Option, type Command } from 'commander';
import { addLimitOptions, formatOption, refuseFormatBesideOut } from '../options';
import type { CompareFlags } from './flags';

export function compareCommand(program: Command): void {
  const command: Command = program
    .command('compare')
    .summary('compare a source with one or more targets')
    .description(
      'Compare a source with one or more targets, property by property. ' +
        'Exit 0: compared, whatever the outcome; 2: could not compare.',
    )
    .argument('<source>', 'an image, a sound, a document, an e-mail, or XCDL')
    .argument('<target...>', 'files of the same kinds')
    .option('-c, --config <file>', 'a PCR or a coco (default: every property that either side has)')
    .option('-o, --out <dir>', 'write cpr.cpr or copra.xml, and log.txt, as the originals did')
    .option('--outdir <dir>', 'as -o, but never a prefix for the file names (also -outdir)')
    .on('option:outdir', (dir: string) => void command.setOptionValue('out', dir && join(dir, sep)))
    .addOption(formatOption('text', 'xml', 'json'))
    .hook('preAction', refuseFormatBesideOut)
    .option('--nolog', 'with -o, leave log.txt alone (also -nolog)')
    .option('--makelog', 'undo an earlier --nolog (also -makelog)')
    .on('option:makelog', () => void command.setOptionValue('nolog', false))
    .option('--recursive', 'no effect: embedded objects are always compared (also -recursive)')
    .option('--novalidation', 'skip the schema check (also -novalidation)')
    .addOption(
      new Option(
        '--outdata <what>',
        'put all values and normData in the result (also -outdata)',
      ).choices(['PROPVAL', 'NORMDATA']),
    )
    .action(async (source: string, targets: string[], flags: CompareFlags) => {
      const { runComparison } = await import('./run.js');
      await runComparison(source, targets, flags);
    });
  addLimitOptions(command, 'comparing');
}
