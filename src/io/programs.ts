import { spawn, spawnSync, type ChildProcessByStdio } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type { Readable } from 'node:stream';

/** Every outside program that we can use, and the Debian package that supplies it. */
export const PROGRAM_PACKAGES = {
  djxl: 'libjxl-tools',
  ffmpeg: 'ffmpeg',
  ffprobe: 'ffmpeg',
  jxlinfo: 'libjxl-tools',
  opj_decompress: 'libopenjp2-tools',
} as const;

export type ProgramName = keyof typeof PROGRAM_PACKAGES;

export interface RunOptions {
  /** The program is killed after this long, the time that its output waits to be read included. */
  readonly seconds: number;
  readonly cwd?: string;
  /** Kills the program. */
  readonly signal?: AbortSignal;
  /** An open file to be its standard input. */
  readonly input?: number;
  /** The program dies with this process, however that ends. */
  readonly tied?: boolean;
}

export interface Ending {
  /** Null if a signal ended the program. */
  readonly status: number | null;
  /** The start of its standard error. */
  readonly errors: string;
  /** Set if there was more than that. */
  readonly moreErrors?: true;
}

/** A program did not run to its own end. */
export class ProgramError extends Error {
  constructor(
    readonly kind: 'unstarted' | 'overran' | 'cancelled',
    message: string,
  ) {
    super(message);
  }
}

const KEPT_ERROR_CHARACTERS = 64 * 1024;
/** Node's timers take a longer delay for 1 ms. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** What a program needs to start. The rest of our environment may hold passwords. */
const PASSED_ON = ['PATH', 'LD_LIBRARY_PATH', 'SystemRoot'];

/** Where a program is on PATH. Relative entries are passed over: they may lead among users' files. */
export function findProgram(name: ProgramName | 'setpriv'): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, process.platform === 'win32' ? `${name}.exe` : name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

let tie: readonly string[] | undefined;

/**
 * What to put before a command so that Linux kills it when we die. Where util-linux's `setpriv` is
 * missing, the program ends at its next write to the broken pipe.
 */
function tiePrefix(): readonly string[] {
  if (tie) return tie;
  const path = findProgram('setpriv');
  const args = ['--pdeathsig', 'KILL', '--'];
  const works = path && spawnSync(path, [...args, path, '--version']).status === 0;
  return (tie = works ? [path, ...args] : []);
}

/**
 * Runs a program, with no shell, and gives its standard output as it comes. The program waits for a
 * slow reader, and is killed if the reader leaves. Only the Ending that is returned, as by `yield*`,
 * tells whether the output is whole.
 */
export async function* streamProgram(
  path: string,
  args: readonly string[],
  { seconds, cwd, signal, input, tied }: RunOptions,
): AsyncGenerator<Buffer, Ending> {
  const cancelled = (): ProgramError => new ProgramError('cancelled', `${path} was cancelled`);
  if (signal?.aborted) throw cancelled();
  const env = Object.fromEntries(PASSED_ON.map((name) => [name, process.env[name]]));
  const [command, ...rest] = [...(tied ? tiePrefix() : []), path, ...args];
  const child = spawn(command, rest, {
    cwd,
    env,
    stdio: [input ?? 'ignore', 'pipe', 'pipe'],
  }) as ChildProcessByStdio<null, Readable, Readable>;
  let failure: ProgramError | undefined;
  const closed = new Promise<number | null>((resolve) => child.on('close', resolve));
  child.on('error', ({ message }) => (failure ??= new ProgramError('unstarted', message)));
  const kill = (reason?: ProgramError): void => {
    failure ??= reason;
    child.kill('SIGKILL');
    // A child of the program may hold the pipes open.
    child.stdout.destroy();
    child.stderr.destroy();
  };
  const cancel = (): void => kill(cancelled());
  signal?.addEventListener('abort', cancel);
  const timer = setTimeout(
    () => kill(new ProgramError('overran', `${path} ran for more than ${seconds} seconds`)),
    Math.min(seconds * 1000, LONGEST_TIMER_MS),
  );
  try {
    let errors = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      errors += text.slice(0, KEPT_ERROR_CHARACTERS - errors.length);
    });
    yield* child.stdout as AsyncIterable<Buffer>;
    const status = await closed;
    if (failure) throw failure;
    return { status, errors, ...(errors.length >= KEPT_ERROR_CHARACTERS && { moreErrors: true }) };
  } catch (error) {
    throw failure ?? error;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', cancel);
    kill();
    await closed;
  }
}

/** Runs a program that prints little to its end. */
export async function runProgram(
  path: string,
  args: readonly string[],
  options: RunOptions,
): Promise<Ending & { readonly output: string }> {
  const stream = streamProgram(path, args, options);
  const chunks: Buffer[] = [];
  for (;;) {
    const next = await stream.next();
    if (next.done) return { ...next.value, output: Buffer.concat(chunks).toString() };
    chunks.push(next.value);
  }
}
