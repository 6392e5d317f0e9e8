/** OpenJPEG's own `opj_decompress`, where it is installed. It is only a faster way to the same samples. */
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram, runProgram, type RunOptions } from '../../../io/programs';
import type { Codestream } from './codestream';
import { sampleBytesOf, type Coded, type Plane } from './pieces';

const HARMLESS = /^(\[INFO\]|Raw image characteristics|Component \d+ characteristics|decode time|\s*$)/;
const HELP_SECONDS = 10;

const strictness = new Map<string, Promise<boolean>>();

/**
 * The program's path, if it suits the image. The irreversible wavelet is left to the bundled decoder,
 * as its rounding may differ between builds. Raw output has one depth for all components.
 */
export async function installedDecoderFor(stream: Codestream): Promise<string | undefined> {
  if (!stream.reversible || new Set(stream.components.map(({ depth }) => depth)).size > 1) return;
  const path = findProgram('opj_decompress');
  if (!path) return;
  if (!strictness.has(path)) strictness.set(path, isStrict(path));
  return (await strictness.get(path)) ? path : undefined;
}

/** Versions before 2.5, which lack this option, fill in what a cut-off tile has lost. */
function isStrict(path: string): Promise<boolean> {
  return runProgram(path, ['-h'], { seconds: HELP_SECONDS }).then(
    ({ output }) => output.includes('-allow-partial'),
    () => false,
  );
}

/**
 * Undefined unless all went well, without even a warning. The program seeks in its input and takes
 * formats from the names of files, so both go through a private folder.
 */
export async function decodeInstalled(
  path: string,
  { bytes, width, height, depths }: Coded,
  into: Uint8Array,
  { threads, ...options }: RunOptions & { readonly threads: number },
): Promise<Plane[] | undefined> {
  let cwd: string | undefined;
  try {
    cwd = await mkdtemp(join(tmpdir(), 'planets-jp2-'));
    await writeFile(join(cwd, 'in.j2k'), bytes);
    const args = ['-i', 'in.j2k', '-o', 'out.rawl', ...(threads > 1 ? ['-threads', `${threads}`] : [])];
    const { status, output, errors } = await runProgram(path, args, { ...options, cwd });
    const lines = `${output}\n${errors}`.split('\n');
    if (status !== 0 || !lines.every((line) => HARMLESS.test(line))) return undefined;
    const size = width * height * depths.length * sampleBytesOf(depths);
    if (!(await readExactly(join(cwd, 'out.rawl'), into.subarray(0, size)))) return undefined;
    return depths.map((_, index) => ({ offset: index * width * height, stride: 1 }));
  } catch {
    // A full disk or a program that hangs says nothing about the image.
    return undefined;
  } finally {
    if (cwd) await rm(cwd, { recursive: true, force: true });
  }
}

async function readExactly(path: string, into: Uint8Array): Promise<boolean> {
  const file = await open(path);
  try {
    if ((await file.stat()).size !== into.length) return false;
    return (await file.read(into, 0, into.length, 0)).bytesRead === into.length;
  } finally {
    await file.close();
  }
}
