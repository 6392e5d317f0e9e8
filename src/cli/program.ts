import { Command, CommanderError } from 'commander';
import { InputError, InstallError, messageOf, systemCodeOf } from '../errors';
import { packageVersion } from '../io/package-files';
import { archivematicaCommand } from './archivematica/command';
import { compareCommand } from './compare/command';
import { extractCommand } from './extract';
import { formatsCommand } from './formats';
import { fpmCommand } from './fpm';
import { complain, EXIT_FAILED } from './output';
import { pairsCommand } from './pairs';
import { planCommand } from './plan/command';
import { profileCommand } from './profile';
import { serveCommand } from './serve';
import { toolsCommand } from './tools/command';
import { validateCommand } from './validate';
import { reportCommand, verifyCommand } from './verify/command';
import { workerCommand } from './worker';

/** Each adds one command, and loads what does the work only when that command runs. */
const COMMANDS = [
  verifyCommand,
  pairsCommand,
  reportCommand,
  profileCommand,
  planCommand,
  toolsCommand,
  serveCommand,
  compareCommand,
  extractCommand,
  formatsCommand,
  fpmCommand,
  validateCommand,
  workerCommand,
  archivematicaCommand,
];

/** The originals' long options had one dash. */
const ONE_DASH = ['-makelog', '-nolog', '-novalidation', '-outdata', '-outdir', '-recursive'];

/** Runs a command line, and sets the exit status. */
export async function run(args: readonly string[]): Promise<void> {
  // The reader has gone, as with `| head`: the result is not whole, so this is no success.
  process.stdout.on('error', (error: Error) => {
    if (systemCodeOf(error) !== 'EPIPE') complain(`standard output: ${error.message}`);
    process.exit(EXIT_FAILED);
  });
  const program = new Command('planets')
    .description('Tells an archive whether a file migration lost anything.')
    .version(packageVersion())
    .showHelpAfterError('(add --help for usage)')
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, 'planets:')) })
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(
      args.map((arg) => (ONE_DASH.includes(arg) ? `-${arg}` : arg)),
      { from: 'user' },
    );
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_FAILED;
      return;
    }
    const known =
      error instanceof InputError || error instanceof InstallError || !(error instanceof Error);
    if (known) complain(messageOf(error));
    else console.error('planets: internal error:', error);
    process.exitCode = EXIT_FAILED;
  }
}
