import type { Command } from 'commander';
import { print } from '../output';
import type { HookFlags } from './hooks';

/** No failure of Node.js or of this program ends with it, so none costs a copy. */
const EXIT_DISCARD = 3;

export function archivematicaCommand(program: Command): void {
  const parent = program
    .command('archivematica')
    .description("check preservation copies during Archivematica's ingest");
  const hook = (name: string, description: string): Command =>
    parent
      .command(name)
      .description(description)
      .option(
        '--profile <profile>',
        'as for `verify`',
        (profile: string, earlier: string[] = []) => [...earlier, profile],
      );

  hook('verification', `exit ${EXIT_DISCARD} if the copy is missing, damaged or of other content`)
    .requiredOption('--file-full-name <path>', 'the original')
    .requiredOption('--output-location <path>', 'its new copy')
    // Archivematica passes every variable that it has.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async (flags: HookFlags & { fileFullName: string; outputLocation: string }) => {
      const { verification } = await import('./hooks.js');
      const { discard, note } = await verification(flags.fileFullName, flags.outputLocation, flags);
      await print(`${note}\n`);
      if (discard) process.exitCode = EXIT_DISCARD;
    });

  hook('validation', 'print the outcome for a PREMIS validation event')
    .argument('<copy>', 'a preservation copy, beside its original')
    .action(async (copy: string, flags: HookFlags) => {
      const { validation } = await import('./hooks.js');
      await print(`${JSON.stringify(await validation(copy, flags))}\n`);
    });
}
