import type { Command } from 'commander';
import { InputError } from '../errors';
import { limitsOf, type Limits } from '../limits';
import type { Validation } from '../xcl/documents';
import { inputDocument } from '../xml/input';
import { addLimitOptions, formatOption } from './options';
import { complain, EXIT_FAILED, EXIT_FOUND, json, print } from './output';
import { printable } from '../io/table';

interface Flags extends Partial<Limits> {
  readonly format: 'text' | 'json';
}

export function validateCommand(program: Command): void {
  const command = program
    .command('validate')
    .summary('check documents against their schemas')
    .description(
      'Check profiles and XCDL, PCR, coco, CPR, copra, FPM, PTDL and XCEL documents against their schemas. ' +
        'Exit 0: all valid; 1: a violation; 2: a file could not be read.',
    )
    .argument('<file...>')
    .addOption(formatOption('text', 'json'))
    .action(validate);
  addLimitOptions(command, 'xml');
}

async function validate(files: readonly string[], flags: Flags): Promise<void> {
  const { validateAnyDocument } = await import('../verify/validate.js');
  const results: (Validation & { file: string })[] = [];
  for (const file of files) {
    try {
      const validation = await validateAnyDocument(inputDocument(file, file), limitsOf(flags));
      results.push({ file, ...validation });
      if (flags.format === 'text') await print(report(file, validation));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complain(error.message);
    }
  }
  if (flags.format === 'json') await print(json(results));
  if (results.length < files.length) process.exitCode = EXIT_FAILED;
  else if (results.some(({ valid }) => !valid)) process.exitCode = EXIT_FOUND;
}

function report(file: string, { kind, valid, violations }: Validation): string {
  return [
    `${file}: ${valid ? 'valid' : 'not valid'}${kind === 'unknown' ? '' : ` ${kind}`}`,
    ...violations.map(({ line, message }) => `  ${line ? `line ${line}: ` : ''}${message}`),
  ]
    .map((line) => `${printable(line)}\n`)
    .join('');
}
