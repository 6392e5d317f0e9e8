import { delimiter, relative } from 'node:path';
import { Option, type Command } from 'commander';
import type { Limits } from '../limits';
import { packagePath } from '../io/package-files';
import { addLimitOptions, dataOption, listOption, wholeNumber, withVariable } from './options';
import { print } from './output';

interface Flags extends Partial<Limits> {
  readonly port: number;
  readonly host: string;
  readonly data?: string;
  readonly allowPath?: readonly string[];
  readonly allowUrl?: readonly string[];
  readonly workers?: number;
  readonly publicUrl?: string;
  readonly credentials?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

export function serveCommand(program: Command): void {
  const command = program
    .command('serve')
    .description('run the SOAP services and the console')
    .action(serve);
  const options = [
    new Option('--port <port>', 'the port; 0 takes a free one')
      .default(8080)
      .argParser(wholeNumber(0, 65535)),
    new Option('--host <address>', 'the address to listen on').default('127.0.0.1'),
    new Option('--public-url <url>', 'the address that clients use, behind a proxy'),
    new Option('--credentials <file>', 'ask for one of the user:password lines in this file'),
    new Option('--tls-cert <file>', 'serve HTTPS with this PEM certificate'),
    new Option('--tls-key <file>', "the certificate's PEM key"),
    dataOption(),
    listOption(
      '--allow-path <dir>',
      'let requests name files in this folder (repeatable)',
      delimiter,
    ),
    listOption(
      '--allow-url <prefix>',
      'let requests name URLs under this prefix (repeatable)',
      /\s+/,
    ),
    new Option('--workers <n>', 'large requests worked on at once (default: the cores)').argParser(
      wholeNumber(1, 1024),
    ),
  ];
  for (const option of options) command.addOption(withVariable(option));
  addLimitOptions(command, 'server');
}

async function serve(flags: Flags): Promise<void> {
  // A server that could answer no request must not start and pass for healthy.
  (await import('../xml/libxml.js')).libxml();
  const { serve: start } = await import('../server/serve.js');
  const server = await start({
    port: flags.port,
    host: flags.host,
    data: flags.data,
    allowPaths: flags.allowPath,
    allowUrls: flags.allowUrl,
    workers: flags.workers,
    publicUrl: flags.publicUrl,
    credentials: flags.credentials,
    tlsCert: flags.tlsCert,
    tlsKey: flags.tlsKey,
    limits: flags,
    log: process.stderr,
  });
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => void server.close());
  const address = `${server.url}/services/Comparator`;
  const example = packagePath('examples', 'compare.soap.xml');
  const nearby = relative('.', example);
  const file = shellWord(`@${nearby.startsWith('..') ? example : nearby}`);
  const user = flags.credentials === undefined ? '' : '-u USER ';
  await print(
    `Console: ${server.url}/\n` +
      `WSDL:    ${address}?wsdl\n` +
      `Try:     curl ${user}-H 'Content-Type: text/xml' --data-binary ${file} ${shellWord(address)}\n`,
  );
}

function shellWord(text: string): string {
  return /^[\w@:/.-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
