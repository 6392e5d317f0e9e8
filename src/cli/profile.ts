import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quoted } from '../errors';
import { print } from './output';

export function profileCommand(program: Command): void {
  program
    .command('profile')
    .description('list the shipped profiles, or print one to edit')
    .argument('[name]', 'raster, audio, video, text or email')
    .action(profile);
}

async function profile(name: string | undefined): Promise<void> {
  const { KINDS, isKind, shippedProfilePath } = await import('../verify/profile.js');
  if (name === undefined) return print(KINDS.map((kind) => `${kind}\n`));
  const kind = name.toLowerCase();
  if (!isKind(kind)) {
    throw new InputError(`no profile is named ${quoted(name)}: choose ${KINDS.join(', ')}`);
  }
  return print([readFileSync(shippedProfilePath(kind))]);
}
