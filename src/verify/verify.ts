import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../errors';
import { refuseIfExhausted } from '../extractor/exhaustion';
import { readRealFile } from '../extractor/extract';
import { readToEnd } from '../extractor/guarded-flow';
import { sourceFile } from '../extractor/identify';
import type { Reading } from '../extractor/reader';
import type { Limits } from '../limits';
import type { Bytes } from '../io/bytes';
import type { Examined, FilePair, Watchers } from './check';
import { examine } from './examine';
import { judge } from './judge';
import type { Policy } from './policy';
import { withoutComparison } from './verification';
import type { Finding, Verification, VerifiedFile } from './verification';

/** A source or target. An InputError from `open` makes the pair undetermined. */
export interface Candidate {
  readonly name: string;
  open(): Bytes | Promise<Bytes>;
}

export interface VerifyOptions {
  readonly policy: Policy;
  readonly limits: Limits;
  /** False saves the time of the files' SHA-256. */
  readonly checksums?: boolean;
  readonly watchers?: Watchers;
  /** Sees what was compared, while it can still be read. */
  readonly inspect?: (pair: FilePair) => void | Promise<void>;
}

/** What a caller needs to show the content beside the verdict. */
export type Onlookers = Pick<VerifyOptions, 'watchers' | 'inspect'>;

interface Opened {
  readonly file: VerifiedFile;
  readonly sum?: Promise<string>;
  readonly reading?: Reading;
  readonly examined?: Examined;
  readonly fault?: Finding;
}

/** Tells whether the target lost anything of the source. A file's fault is a finding. */
export async function verifyPair(
  source: Candidate,
  target: Candidate,
  options: VerifyOptions,
): Promise<Verification> {
  const opened = await Promise.all([open(source, options), open(target, options)]);
  let result: Verification | undefined;
  let failure: unknown;
  try {
    result = await compare(opened[0], opened[1], options);
  } catch (error) {
    failure = error;
  }
  if (failure !== undefined && !(failure instanceof InputError)) throw failure as Error;
  // Damage may lie where no check looked, and must be laid at the door of the right file.
  const [a, b] = await Promise.all(opened.map(finish));
  const [first, ...more] = [a.fault, b.fault].filter((fault) => fault !== undefined);
  if (first) return withoutComparison(a.file, b.file, first, ...more);
  if (!result) return withoutComparison(a.file, b.file, unreadable(failure));
  return { ...result, source: a.file, target: b.file };
}

async function compare(
  a: Opened,
  b: Opened,
  { policy, limits, inspect, watchers }: VerifyOptions,
): Promise<Verification | undefined> {
  if (!a.examined || !b.examined) return undefined;
  const { kind } = a.examined;
  const profile = policy.find((each) => each.kind === kind);
  if (!profile) {
    const message = `${a.file.name} needs a profile of the kind ${kind}, and none was given`;
    return withoutComparison(a.file, b.file, {
      cause: 'profile',
      outcome: 'undetermined',
      message,
    });
  }
  const pair = { source: a.examined, target: b.examined, limits, watchers };
  const { verdict, ...details } = await judge(pair, profile);
  await inspect?.(pair);
  const { name, community } = profile;
  return { verdict, source: a.file, target: b.file, profile: name, community, ...details };
}

/** Reads the headers, and starts the checksum, which goes on beside the comparison. */
async function open(candidate: Candidate, { limits, checksums }: VerifyOptions): Promise<Opened> {
  const { name } = candidate;
  let opened: Opened = { file: { name } };
  try {
    const bytes = await candidate.open();
    const sum = checksums === false ? undefined : checksumOf(bytes);
    // `finish` takes its error.
    sum?.catch(() => undefined);
    opened = { file: { name, size: bytes.size }, sum };
    const file = sourceFile({ name, bytes }, limits);
    const reading = await readRealFile(file);
    return { ...opened, reading, examined: examine(reading) };
  } catch (error) {
    return { ...opened, fault: unreadable(error, name) };
  }
}

async function finish({ file, sum, reading, examined, fault }: Opened): Promise<Opened> {
  let summed = file;
  try {
    summed = { ...file, ...(sum && { sha256: await sum }) };
    if (reading) await readToEnd(reading);
  } catch (error) {
    return { file: summed, fault: unreadable(error, file.name) };
  }
  const format = examined?.format;
  return { file: format ? { ...summed, format: format.name, puid: format.puid } : summed, fault };
}

/** Throws again whatever is not a file's fault. */
function unreadable(error: unknown, name?: string): Finding {
  let fault = error;
  try {
    if (name !== undefined) refuseIfExhausted(error, name);
  } catch (refusal) {
    fault = refusal;
  }
  if (!(fault instanceof InputError)) throw fault;
  return { cause: 'unreadable', outcome: 'undetermined', message: fault.message };
}

/** Pauses after each chunk, so that the reader can keep another thread at work. */
async function checksumOf(bytes: Bytes): Promise<string> {
  const hash = createHash('sha256');
  for (const chunk of bytes.chunks()) {
    hash.update(chunk);
    await setImmediate();
  }
  return hash.digest('hex');
}
