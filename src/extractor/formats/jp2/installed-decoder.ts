/** OpenJPEG's own `opj_decompress`, where it is installed. It is only a faster way to the same samples. */
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { asBuffer } from '../../../io/bytes';
import { findProgram, runProgram, type RunOptions } from '../../../io/programs';
import { temporaryPrefix } from '../../../io/temporary';
import type { Codestream } from './codestream';
import { sampleBytesOf, type Coded } from './pieces';
import { isSubsampled } from './subsampling';
import type { Plane } from './grid';

const HARMLESS =
  /^(\[INFO\]|Raw image characteristics|Component \d+ characteristics|decode time|\s*$)/;
const HELP_SECONDS = 10;
const TIFF_HEADER_BYTES = 8;

const strictness = new Map<string, Promise<boolean>>();

/**
 * The program's path, if it suits the image. The irreversible wavelet is left to the bundled decoder,
 * as its rounding may differ between builds. Its output has one depth for all components, and it turns
 * subsampled ones into RGB.
 */
export async function installedDecoderFor(stream: Codestream): Promise<string | undefined> {
  if (!stream.reversible || new Set(stream.components.map(({ depth }) => depth)).size > 1) return;
  if (stream.steps.some(isSubsampled)) return;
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
  // The program writes TIFF far faster than raw samples, but packs odd depths and drops a fifth component.
  const tiff = depths[0] % 8 === 0 && depths.length <= 4;
  const name = tiff ? 'out.tif' : 'out.rawl';
  let cwd: string | undefined;
  try {
    cwd = await mkdtemp(temporaryPrefix('jp2'));
    await writeFile(join(cwd, 'in.j2k'), bytes);
    const args = ['-i', 'in.j2k', '-o', name, ...(threads > 1 ? ['-threads', `${threads}`] : [])];
    const { status, output, errors } = await runProgram(path, args, { ...options, cwd });
    const lines = `${output}\n${errors}`.split('\n');
    if (status !== 0 || !lines.every((line) => HARMLESS.test(line))) return undefined;
    const sampleBytes = sampleBytesOf(depths);
    const samples = asBuffer(into).subarray(0, width * height * depths.length * sampleBytes);
    const order = await readSamples(join(cwd, name), tiff, samples);
    if (!order) return undefined;
    if (sampleBytes === 2 && order !== endianness()) samples.swap16();
    return depths.map((_, index) =>
      tiff
        ? { offset: index, stride: depths.length }
        : { offset: index * width * height, stride: 1 },
    );
  } catch {
    // A full disk or a program that hangs says nothing about the image.
    return undefined;
  } finally {
    if (cwd) await rm(cwd, { recursive: true, force: true });
  }
}

/**
 * Fills `into` and gives its byte order, if the file has just that many bytes of samples. In the
 * program's TIFF they are all that lies between the header and the directory.
 */
async function readSamples(
  path: string,
  tiff: boolean,
  into: Buffer,
): Promise<'BE' | 'LE' | undefined> {
  const file = await open(path);
  try {
    const header = Buffer.alloc(tiff ? TIFF_HEADER_BYTES : 0);
    const { bytesRead } = await file.readv([header, into], 0);
    if (bytesRead !== header.length + into.length) return undefined;
    if (!tiff) return (await file.stat()).size === bytesRead ? 'LE' : undefined;
    const order = header.toString('latin1', 0, 2) === 'MM' ? 'BE' : 'LE';
    return header[`readUInt32${order}`](4) === bytesRead + (bytesRead % 2) ? order : undefined;
  } finally {
    await file.close();
  }
}
