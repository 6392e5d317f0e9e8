import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../errors';
import { limitsOf, type Limits } from '../limits';
import { inputDocument } from '../xml/input';
import { addLimitOptions } from './options';
import { isDevice, print, refuseToOverwrite, saveStream } from './output';

interface Flags extends Partial<Limits> {
  readonly out?: string;
  readonly normdata: boolean;
  readonly raw?: boolean;
}

export function extractCommand(program: Command): void {
  const command = program
    .command('extract')
    .description('describe a file as XCDL')
    .argument('<file>', 'an image, a sound, a document or an e-mail')
    .argument('[xcel]', 'an XCEL that describes its format (default: the built-in readers)')
    .argument('[out]', 'the same as -o')
    .option('-o, --out <file>', 'write here (default: standard output)')
    .option('-n, --no-normdata', 'leave out the normData')
    .option('-r, --raw', "with an XCEL, give each value's bytes too")
    .action(run);
  addLimitOptions(command, 'extracting');
}

async function run(
  file: string,
  xcel: string | undefined,
  outArgument: string | undefined,
  flags: Flags,
): Promise<void> {
  if (outArgument !== undefined && flags.out !== undefined) {
    throw new InputError('name the output once: as the third argument or with -o');
  }
  if (xcel?.endsWith('.xcdl') && !statSync(xcel, { throwIfNoEntry: false })) {
    throw new InputError('the second argument is an XCEL: name the output with -o', {
      document: xcel,
    });
  }
  const out = outArgument ?? flags.out;
  if (out !== undefined) refuseToOverwrite(out, [file, xcel ?? file]);
  const { extract } = await import('../extractor/extract.js');
  const { xcdlNode } = await import('../xcl/write-xcdl.js');
  const description = await extract(inputDocument(file, file), {
    limits: limitsOf(flags),
    xcel: xcel === undefined ? undefined : inputDocument(xcel, xcel),
    folder: dirname(file),
    normData: flags.normdata,
    rawData: flags.raw,
    unread: out !== undefined && !isDevice(out),
  });
  const { streamXml } = await import('../xml/write.js');
  const chunks = streamXml(xcdlNode(description), { indent: true });
  if (out === undefined) await print(chunks);
  else await saveStream(out, chunks);
}
