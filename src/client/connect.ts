import type { Readable } from 'node:stream';
import { targetRole } from '../comparator/compare';
import type { Comparison } from '../comparator/comparison';
import type { FpmFormat } from '../comparator/fpm';
import { InputError } from '../errors';
import { escapeText } from '../soap/escaped-text';
import { chosenProfile } from '../verify/policy';
import { shippedProfilePath } from '../verify/profile';
import { namedEncoding } from '../verify/source-encoding';
import { withoutComparison } from '../verify/verification';
import type { Finding, Side, Verification } from '../verify/verification';
import type { Validation } from '../xcl/documents';
import { fileBytes, memoryBytes, type Bytes } from '../io/bytes';
import type { ByteDocument } from '../xml/element';
import { inputDocument, inputName, type Input } from '../xml/input';
import { Attachments } from './attachments';
import type { CompareOptions, Connection, ConnectOptions } from './connection';
import type { ExtractOptions, Options, VerifyOptions } from './connection';
import { readComparison, readFormats, readValidation, readVerification } from './read-results';
import { resultOf, xcdlOf } from './reply';
import { openService, type Send } from './service';

export async function connect(url: string | URL, options: ConnectOptions): Promise<Connection> {
  const send = await openService(url, options);
  return {
    compare: (...given) => compare(send, ...given),
    fpm: (...given) => fpm(send, ...given),
    validate: (...given) => validate(send, ...given),
    extract: (...given) => extract(send, ...given),
    verify: (...given) => verify(send, ...given),
  };
}

async function compare(
  send: Send,
  source: Input,
  targets: Input | readonly Input[],
  { config, echoNormData = false, limits }: CompareOptions = {},
): Promise<Comparison> {
  const attachments = new Attachments();
  const subject = (input: Input, role: string): object => {
    const document = inputDocument(input, role);
    const bytes = startsAsXcdl(document) ? xmlBytes(document) : document.bytes;
    return attachments.parameter(bytes, inputName(input));
  };
  const all = [targets].flat();
  if (all.length === 0) throw new InputError('there is no target to compare with');
  const parameters = {
    source: subject(source, 'source'),
    target: all.map((target, index) => subject(target, targetRole(index, all.length))),
    config: xmlParameter(attachments, config, 'config'),
    echoNormData: Boolean(echoNormData),
  };
  const reply = await send({ operation: 'Compare', parameters, attachments, limits });
  return resultOf(reply, 'Compare', (response) => readComparison(response, echoNormData));
}

async function fpm(
  send: Send,
  puids: string | readonly string[],
  { limits }: Options = {},
): Promise<FpmFormat[]> {
  const parameters = { puid: escapeText([puids].flat().join(' ')) };
  const attachments = new Attachments();
  const reply = await send({ operation: 'FPMRequest', parameters, attachments, limits });
  return resultOf(reply, 'FPMRequest', readFormats);
}

async function validate(send: Send, input: Input, { limits }: Options = {}): Promise<Validation> {
  const attachments = new Attachments();
  const document = inputDocument(input, 'document');
  const parameters = { document: attachments.parameter(xmlBytes(document), document.name) };
  const reply = await send({ operation: 'Validate', parameters, attachments, limits });
  return resultOf(reply, 'Validate', readValidation);
}

async function extract(
  send: Send,
  input: Input,
  { xcel, limits }: ExtractOptions = {},
): Promise<Readable> {
  const attachments = new Attachments();
  const { name, bytes } = inputDocument(input, 'file');
  const parameters = {
    file: attachments.parameter(bytes, name),
    xcel: xmlParameter(attachments, xcel, 'xcel'),
  };
  return xcdlOf(await send({ operation: 'Extract', parameters, attachments, limits }));
}

async function verify(
  send: Send,
  source: Input,
  target: Input,
  { profile = [], accept = [], community, sourceEncoding, limits }: VerifyOptions = {},
): Promise<Verification> {
  const attachments = new Attachments();
  const [first, ...furtherProfiles] = [profile].flat().map((input) => {
    const document = profileDocument(input);
    return attachments.parameter(xmlBytes(document), document.name);
  });
  const [a, b] = [candidate(source, 'source'), candidate(target, 'target')];
  const parameters = {
    source: attachments.parameter(a.bytes, a.name),
    target: attachments.parameter(b.bytes, b.name),
    profile: first,
    community: typeof community === 'string' ? escapeText(community) : undefined,
  };
  const request = {
    parameters,
    attachments,
    limits,
    furtherProfiles,
    accept: [accept].flat().map(escapeText),
    sourceEncoding: await namedEncoding(sourceEncoding),
  };
  const reply = await send({ operation: 'Verify', ...request });
  const result = await resultOf(reply, 'Verify', readVerification);
  if (!a.fault && !b.fault) return result;
  // The server has found each stand-in unreadable, the source's first. Ours is the true reason.
  const findings = [...result.findings];
  if (a.fault) findings.splice(0, 1, a.fault);
  if (b.fault) findings.splice(-1, 1, b.fault);
  const [one, ...more] = findings;
  const { checked, basis } = result;
  return {
    ...withoutComparison(
      a.fault ? { name: a.name } : result.source,
      b.fault ? { name: b.name } : result.target,
      one,
      ...more,
    ),
    checked,
    basis,
  };
}

/** A shipped profile is sent like any other. */
function profileDocument(input: Input): ByteDocument {
  const chosen = chosenProfile(input);
  if (typeof chosen !== 'string') return chosen as ByteDocument;
  return { name: `the ${chosen} profile`, bytes: fileBytes(shippedProfilePath(chosen)) };
}

/** A file that cannot be opened is a finding. A byte that is no format stands in, so that the other is read. */
function candidate(input: Input, role: Side): ByteDocument & { readonly fault?: Finding } {
  const name = inputName(input) ?? role;
  try {
    const { bytes } = inputDocument(input, role);
    bytes.read(0, 1);
    return { name, bytes };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fault = {
      cause: 'unreadable',
      outcome: 'undetermined',
      message: error.message,
      side: role,
    } as const;
    // The two must differ, or they would pass as identical.
    return { name, bytes: memoryBytes(Uint8Array.of(role === 'source' ? 1 : 2)), fault };
  }
}

function xmlParameter(to: Attachments, input: Input | undefined, role: string): object | undefined {
  if (input === undefined) return undefined;
  const document = inputDocument(input, role);
  return to.parameter(xmlBytes(document), document.name);
}

/** XML given as a string is sent as UTF-8. A byte order mark overrules the encoding it declares. */
function xmlBytes({ bytes, charset }: ByteDocument): Bytes {
  if (charset === undefined || bytes.read(0, 5).toString() !== '<?xml') return bytes;
  return memoryBytes(Buffer.concat([Buffer.from('\uFEFF'), bytes.read(0, bytes.size)]));
}

/** Any other text is a file to compare, and must arrive as it is. */
function startsAsXcdl({ bytes }: ByteDocument): boolean {
  const start = bytes.read(0, 16 * 1024).toString('latin1');
  const root = /<([\w.:-]+)/.exec(start.replace(/<!--[^]*?-->/g, ''))?.[1];
  return root?.split(':').at(-1) === 'xcdl';
}
