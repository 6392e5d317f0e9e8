import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../errors';
import { extract } from '../extractor/extract';
import type { Limits } from '../limits';
import type { Description } from '../xcl/description';
import type { Bytes } from '../io/bytes';
import type { FilePair } from './check';
import { judge } from './judge';
import type { Policy } from './policy';
import type { Kind } from './profile';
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
  /** Sees what was compared, while it is still in memory. */
  readonly inspect?: (pair: FilePair) => void | Promise<void>;
}

interface Opened {
  readonly file: VerifiedFile;
  readonly description?: Description;
  readonly fault?: Finding;
}

/** Tells whether the target lost anything of the source. A file's fault is a finding. */
export async function verifyPair(
  source: Candidate,
  target: Candidate,
  options: VerifyOptions,
): Promise<Verification> {
  const [a, b] = await Promise.all([open(source, options), open(target, options)]);
  if (!a.description || !b.description) {
    const [first, ...more] = [a.fault, b.fault].filter((fault) => fault !== undefined);
    return withoutComparison(a.file, b.file, first, ...more);
  }
  const kind = kindOf(a.description);
  const profile = options.policy.find((each) => each.kind === kind);
  if (!profile) {
    const message = `${source.name} needs a profile of the kind ${kind}, and none was given`;
    return withoutComparison(a.file, b.file, {
      cause: 'profile',
      outcome: 'undetermined',
      message,
    });
  }
  const pair = { source: a.description, target: b.description, limits: options.limits };
  const { verdict, ...details } = await judge(pair, profile);
  await options.inspect?.(pair);
  const { name, community } = profile;
  return { verdict, source: a.file, target: b.file, profile: name, community, ...details };
}

async function open(candidate: Candidate, { limits, checksums }: VerifyOptions): Promise<Opened> {
  const { name } = candidate;
  let file: VerifiedFile = { name };
  try {
    const bytes = await candidate.open();
    const [sum, reading] = await Promise.allSettled([
      checksums === false ? undefined : checksumOf(bytes),
      extract({ name, bytes }, { limits }),
    ]);
    if (sum.status === 'rejected') throw sum.reason;
    file = { name, size: bytes.size, sha256: sum.value };
    if (reading.status === 'rejected') throw reading.reason;
    const description = reading.value;
    const { format } = description;
    return { file: { ...file, format: format?.name, puid: format?.puid }, description };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      file,
      fault: { cause: 'unreadable', outcome: 'undetermined', message: error.message },
    };
  }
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

function kindOf({ format, objects }: Description): Kind {
  const type = objects[0].normData[0].type;
  if (type === 'image') return 'raster';
  if (type === 'audio') return 'audio';
  return format?.name === 'E-mail' ? 'email' : 'text';
}
