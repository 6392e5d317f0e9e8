import { InputError, type Place } from './errors';

const MIB = 1024 * 1024;
const GIB = 1024 * MIB;

/** Every adjustable limit: its default, and what it counts. */
export const LIMITS = {
  maxBodyBytes: { fallback: 16 * GIB, counts: 'bytes in a request body or a fetched document' },
  maxInflatedBytes: { fallback: 16 * GIB, counts: 'bytes that compressed input inflates to' },
  maxMarkupBytes: { fallback: 256 * MIB, counts: 'bytes of XML outside normData and base64' },
  maxDepth: { fallback: 200, counts: 'levels of XML nesting' },
  maxNodes: { fallback: 2_000_000, counts: 'elements and attributes in one XML document' },
  maxPixels: { fallback: 2_000_000_000, counts: 'pixels in all the images of one file' },
  maxDecodedBytes: { fallback: 4 * GIB, counts: 'bytes of samples or text from one file' },
  maxObjects: { fallback: 100_000, counts: 'pages, frames or pictures in one file' },
  maxXcelSteps: { fallback: 200_000_000, counts: 'steps of work for one XCEL' },
  maxXcelDepth: { fallback: 400, counts: 'XCEL elements being matched inside one another' },
  maxXcelBytes: { fallback: GIB, counts: 'bytes of memory for one XCEL' },
  maxTargets: { fallback: 1000, counts: 'targets, documents or PUIDs in one request' },
  maxEditSteps: { fallback: 2_000_000_000, counts: 'steps of work for one edit distance' },
  maxSeconds: { fallback: 900, counts: 'seconds of work on one request' },
  maxFetchSeconds: { fallback: 300, counts: 'seconds to fetch one URL' },
  maxStoreBytes: { fallback: 10 * GIB, counts: 'bytes in the document store' },
  maxQueue: { fallback: 256, counts: 'requests waiting for a worker' },
  maxUploads: { fallback: 64, counts: 'bodies over 1 MiB being received at once' },
  maxStallSeconds: { fallback: 60, counts: 'seconds of waiting for a client' },
  minBytesPerSecond: { fallback: 1024, counts: 'bytes a second that a client must send or read' },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

export const LIMIT_NAMES = Object.keys(LIMITS) as readonly LimitName[];

export const DEFAULT_LIMITS = Object.fromEntries(
  LIMIT_NAMES.map((name) => [name, LIMITS[name].fallback]),
) as Limits;

/** The densest honest files, blank pages in Group 4, hold half the default's pixels in this much. */
const SMALL_FILE_BYTES = 64 * 1024;

/**
 * How much work a whole file may ask for. A limit that was set is absolute. The default holds for
 * each 64 KiB of the file, so that it admits a long book and refuses a small file that claims as much.
 */
export function ceilingOf(name: LimitName, limits: Limits, fileSize: number): number {
  const isDefault = limits[name] === DEFAULT_LIMITS[name];
  return limits[name] * (isDefault ? Math.max(1, fileSize / SMALL_FILE_BYTES) : 1);
}

/** The flag that sets a limit: `--max-depth` for maxDepth. */
export function limitFlag(name: LimitName): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The input went past a limit. The message names the limit and the flag that raises it. */
export class LimitError extends InputError {
  override readonly name: string = 'LimitError';

  constructor(
    readonly limit: LimitName,
    limits: Limits,
    place?: Place,
  ) {
    super(
      `over the limit of ${limits[limit]} ${LIMITS[limit].counts} (${limitFlag(limit)})`,
      place,
    );
  }
}

/** The defaults, with those that the caller sets in their place. */
export function limitsOf(chosen: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of LIMIT_NAMES) {
    limits[name] = chosen[name] ?? limits[name];
    if (!(limits[name] >= 0)) throw new InputError(`the limit ${name} must be a number from 0`);
  }
  return limits;
}

/** As `limitsOf`, for an object that holds nothing else: a misspelt limit must not pass for one that is set. */
export function namedLimits(chosen: Partial<Limits> = {}): Limits {
  const unknown = Object.keys(chosen).find((name) => !Object.hasOwn(LIMITS, name));
  if (unknown !== undefined) throw new InputError(`no limit is named ${unknown}`);
  return limitsOf(chosen);
}
