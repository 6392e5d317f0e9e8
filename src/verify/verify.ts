import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { InputError, UnsupportedError } from '../errors';
import { readRealFile } from '../extractor/extract';
import { readToEnd } from '../extractor/guarded-flow';
import { readFolder, sourceFile } from '../extractor/identify';
import type { Messages, Reading } from '../extractor/reader';
import type { SourceFile } from '../extractor/source-file';
import type { Limits } from '../limits';
import type { Bytes } from '../io/bytes';
import type { Folder } from '../io/folder';
import { offeredBy, standingAlone } from './basis';
import type { Examined, FilePair, Watchers } from './check';
import { examine } from './examine';
import { withGuesses } from './guesses';
import { areIdentical, identicalNote } from './identical';
import { judge } from './judge';
import type { Policy } from './policy';
import type { Profile } from './profile';
import { unreadable } from './unreadable';
import { withoutComparison } from './verification';
import type { Finding, Side, Verification, VerifiedFile } from './verification';

/** A source or target. An InputError from `open` makes the pair undetermined. */
export interface Candidate {
  readonly name: string;
  open(): Bytes | Folder | Promise<Bytes>;
}

export interface VerifyOptions {
  readonly policy: Policy;
  readonly limits: Limits;
  /** False saves the time of the files' SHA-256. */
  readonly checksums?: boolean;
  /** The encoding of a source text that does not tell its own, from `namedEncoding`. */
  readonly sourceEncoding?: string;
  /** Both names are one file's. That its bytes are identical then proves nothing. */
  readonly oneFile?: boolean;
  /**
   * From `acceptedWords`, for a pair that stands alone, which then gets its `basis` too. A collection
   * accepts when it reports, so that its journal serves whatever is accepted.
   */
  readonly accept?: readonly string[];
  readonly watchers?: Watchers;
  /** Sees what was compared, while it can still be read. */
  readonly inspect?: (pair: FilePair) => void | Promise<void>;
}

/** What a caller needs to show the content beside the verdict. */
export type Onlookers = Pick<VerifyOptions, 'watchers' | 'inspect'>;

interface Opened {
  readonly file: VerifiedFile;
  readonly side: Side;
  readonly bytes?: Bytes;
  readonly sum?: Promise<string>;
  readonly read?: SourceFile;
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
  const { policy, accept } = options;
  const checked = new Date().toISOString();
  const result = { ...(await resultOf(source, target, options)), checked };
  return accept ? standingAlone(result, offeredBy(policy), accept) : result;
}

async function resultOf(
  source: Candidate,
  target: Candidate,
  options: VerifyOptions,
): Promise<Verification> {
  const opened = await Promise.all([
    open(source, 'source', options),
    open(target, 'target', options),
  ]);
  const [from, to] = opened.map(({ bytes }) => bytes);
  if (!options.oneFile && from && to && areIdentical(from, to)) {
    return identical(opened[0], opened[1], options.policy);
  }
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

/** A copy of every byte has lost nothing, so only the headers are read, to name the format. */
async function identical(source: Opened, target: Opened, policy: Policy): Promise<Verification> {
  const { examined, fault } = source;
  const [a, b] = await Promise.all(
    [source, target].map(({ file, side, sum }) => finish({ file, side, sum, examined })),
  );
  const failed = a.fault ?? b.fault;
  if (failed) return withoutComparison(a.file, b.file, failed);
  const profile = policy.find(({ kind }) => kind === examined?.kind);
  return {
    verdict: 'preserved',
    source: a.file,
    target: b.file,
    ...(profile && { profile: profile.name, community: profile.community }),
    content: { state: 'identical', causes: [] },
    findings: [identicalNote(a.file.size ?? 0, fault)],
    properties: [],
    differences: [],
  };
}

async function compare(
  a: Opened,
  b: Opened,
  { policy, limits, inspect, watchers }: VerifyOptions,
): Promise<Verification | undefined> {
  if (!a.examined || !b.examined) return undefined;
  const scan = isScanPair(a.examined, b.examined, policy);
  const kind = scan ? 'raster' : a.examined.kind;
  const profile = policy.find((each) => each.kind === kind);
  if (!profile) {
    const message = `${a.file.name} needs a profile of the kind ${kind}, and none was given`;
    return withoutComparison(a.file, b.file, {
      cause: 'profile',
      outcome: 'undetermined',
      message,
    });
  }
  if ([a, b].some(({ examined }) => messagesIn(examined))) {
    const judged = await compareMail(a, b, profile, { policy, limits, inspect });
    if (judged) return judged;
  }
  const read = { source: a.examined, target: b.examined, limits, watchers };
  const pair = scan ? await (await import('./raster/scan.js')).asScans(read) : read;
  const { verdict, ...details } = withGuesses(await judge(pair, profile), pair);
  await inspect?.(pair);
  const { name, community } = profile;
  return { verdict, source: a.file, target: b.file, profile: name, community, ...details };
}

function messagesIn(examined?: Examined): Messages | undefined {
  const content = examined?.objects[0].content;
  return content?.kind === 'text' ? content.messages : undefined;
}

/** For a pair with a mailbox. Undefined where its only message is to be held against a document. */
async function compareMail(
  a: Opened,
  b: Opened,
  profile: Profile,
  { limits, inspect }: VerifyOptions,
): Promise<Verification | undefined> {
  const { judgeMailboxes, mailboxOf } = await import('./email/mailbox/mailboxes.js');
  const [source, target] = [a, b].map(
    ({ examined, read }) =>
      messagesIn(examined) ?? (read && examined?.kind === 'email' ? mailboxOf(read) : undefined),
  );
  if (!source || !target) {
    const mailbox = source ?? target;
    if (mailbox?.count === 1 && mailbox.strays.length === 0) return undefined;
    const { file, side } = source ? b : a;
    const error = new UnsupportedError(
      'is not mail, and the other side was read as a mailbox: give two files, two folders or two mailboxes',
      {
        document: file.name,
      },
    );
    return withoutComparison(a.file, b.file, unreadable(error, { name: file.name, side }));
  }
  const { judgement, shown } = await judgeMailboxes(source, target, profile, limits);
  if (shown) await inspect?.(shown);
  const { verdict, ...details } = judgement;
  const { name, community } = profile;
  return { verdict, source: a.file, target: b.file, profile: name, community, ...details };
}

/** Whether one file is page images and the other a PDF, and there is a profile for images. */
function isScanPair(source: Examined, target: Examined, policy: Policy): boolean {
  const files = [source, target];
  return (
    policy.some(({ kind }) => kind === 'raster') &&
    files.some(({ kind }) => kind === 'raster') &&
    files.some(({ objects: [{ content }] }) => content.kind === 'text' && content.pages)
  );
}

/** Reads the headers, and starts the checksum, which goes on beside the comparison. */
async function open(
  candidate: Candidate,
  side: Side,
  { limits, checksums, sourceEncoding }: VerifyOptions,
): Promise<Opened> {
  const { name } = candidate;
  let opened: Opened = { file: { name }, side };
  try {
    const bytes = await candidate.open();
    if ('files' in bytes) {
      opened = { file: { name, size: bytes.size, files: bytes.files.length }, side };
      const reading = await readFolder(name, bytes, limits);
      return { ...opened, reading, examined: examine(reading) };
    }
    const sum = checksums === false ? undefined : checksumOf(bytes);
    // `finish` takes its error.
    sum?.catch(() => undefined);
    opened = { file: { name, size: bytes.size }, side, bytes, sum };
    const file = sourceFile(
      { name, bytes },
      limits,
      side === 'source' ? sourceEncoding : undefined,
    );
    const reading = await readRealFile(file);
    return { ...opened, read: file, reading, examined: examine(reading) };
  } catch (error) {
    const { problem, ...fault } = unreadable(error, { name, side });
    // Nothing is known of a file whose bytes were never had, unless they were too many.
    const known = problem && (opened.file.size !== undefined || problem === 'over-limit');
    return { ...opened, fault: known ? { ...fault, problem } : fault };
  }
}

async function finish({
  file,
  side,
  sum,
  reading,
  examined,
  fault,
}: Opened): Promise<Pick<Opened, 'file' | 'fault'>> {
  let summed = file;
  try {
    summed = { ...file, ...(sum && { sha256: await sum }) };
    if (reading) await readToEnd(reading);
  } catch (error) {
    return { file: summed, fault: unreadable(error, { name: file.name, side }) };
  }
  const format = examined?.format;
  return { file: format ? { ...summed, format: format.name, puid: format.puid } : summed, fault };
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
