import { Option, type Command } from 'commander';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { Verdict } from '../../verify/verification';
import {
  addLimitOptions,
  amount,
  dataOption,
  formatOption,
  wholeNumber,
  withVariable,
} from '../options';
import { EXIT_FAILED, EXIT_FOUND } from '../output';
import { pairingOptions } from '../pairs';
import { VERIFY_FORMATS } from './formats';
import type { VerifyFlags } from './flags';

const EXIT_STATUS = { preserved: 0, changed: EXIT_FOUND, undetermined: EXIT_FAILED };

export function verifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .summary('tell whether a migration lost anything')
    .description(
      'Tell whether a migration lost anything: of one file, of a folder, or of a list of pairs. ' +
        'Exit 0: preserved; 1: changed; 2: undetermined.',
    )
    .argument('[source]', 'the original, or a folder of originals')
    .argument('[target]', 'what it was migrated to')
    .option(
      '--profile <profile>',
      'raster, audio, video, text, email or a file; one of each kind (default: all five)',
      (profile: string, earlier: string[] = []) => [...earlier, profile],
    )
    .option('--community <name>', "archive or dissemination (default: the profile's first)")
    .option(
      '--source-encoding <name>',
      'of source texts that do not tell their own (default: detected)',
    )
    .action(verify);
  addReportOptions(command);
  for (const option of collectionOptions()) command.addOption(option.helpGroup('Collections:'));
  const seconds = new Option(
    '--max-seconds <n>',
    `seconds of work on one pair (default: ${LIMITS.maxSeconds.fallback} in a collection)`,
  );
  addLimitOptions(command, 'measuring').addOption(
    withVariable(seconds.argParser(amount).helpGroup('Limits:')),
  );
}

export function reportCommand(program: Command): void {
  const command = program
    .command('report')
    .summary('judge a saved run again, and write it in any format')
    .description(
      'Judge a run that verify saved with --format json again, without reading its files. ' +
        'Exit 0: preserved; 1: changed; 2: undetermined.',
    )
    .argument('<run>', 'the JSON report of a pair or a collection')
    .action((run: string, flags: VerifyFlags) =>
      exitByVerdict(async () => (await import('./saved.js')).reportSavedRun(run, flags)),
    );
  addReportOptions(command);
}

function addReportOptions(command: Command): void {
  command
    .option(
      '--accept <what>',
      'a loss to accept, such as resolution or metadata:artist; repeatable',
      (what: string, earlier: string[] = []) => [...earlier, what],
    )
    .addOption(formatOption(...VERIFY_FORMATS))
    .option('-o, --out <file>', 'write the report here (default: standard output)')
    .option('--all', 'in a text report, list every pair that is not preserved')
    .option('--preserved-list <file>', 'list the preserved sources here, as sha256sum does');
}

function collectionOptions(): Option[] {
  return [
    new Option('--pairs <file>', 'a CSV or TSV list of sources and targets'),
    ...pairingOptions(),
    new Option('--journal <file>', 'keep the verdicts here, and resume from them'),
    new Option('--workers <n>', 'pairs at once (default: one for each core)').argParser(
      wholeNumber(1, 1024),
    ),
    withVariable(new Option('--redis <url>', 'queue the pairs there, for `planets worker`')),
    dataOption(),
  ];
}

async function verify(
  source: string | undefined,
  target: string | undefined,
  flags: VerifyFlags,
): Promise<void> {
  if ((source ?? flags.pairs ?? flags.aip) === undefined) {
    throw new InputError('name a source and a target, or a list of them with --pairs');
  }
  await exitByVerdict(async () =>
    (await import('./run.js')).runVerification(source, target, flags),
  );
}

async function exitByVerdict(work: () => Promise<Verdict>): Promise<void> {
  // Left alone, Node.js exits with 0 when work is dropped and with 1 when it throws: both verdicts.
  let status: number = EXIT_FAILED;
  process.on('exit', (code) => {
    // The report may yet have failed to reach its reader.
    process.exitCode = code === EXIT_FAILED ? code : status;
  });
  process.on('uncaughtException', (error) => {
    console.error('planets: internal error:', error);
    process.exit(EXIT_FAILED);
  });
  status = EXIT_STATUS[await work()];
}
