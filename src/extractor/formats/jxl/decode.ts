/**
 * Decoding by libjxl's own programs. Its WebAssembly build, @jsquash/jxl, is not exact: it converts
 * all to 8-bit sRGB, which turns even the sRGB pixel 8 251 240 into 7 251 240.
 */
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findProgram, PROGRAM_PACKAGES, ProgramError, runProgram } from '../../../io/programs';
import { temporaryPrefix } from '../../../io/temporary';
import { rasterBytes, type RasterShape } from '../../../xcl/samples';
import { otherData, type Fields } from '../../fields';
import { iccFields } from '../../metadata/icc';
import type { SourceFile } from '../../source-file';
import type { Header } from './header';

const FLOAT_BYTES = 4;
const LONGEST_HEADER = 256;

interface Outcome {
  /** What the program printed. */
  readonly text: string;
  /** The files that were asked for. One that was not written is empty. */
  readonly files: readonly Buffer[];
}

/** Runs a program on the bytes in a private folder. Undefined if it fails on them. */
async function run(
  name: 'djxl' | 'jxlinfo',
  bytes: Buffer,
  args: readonly string[],
  file: SourceFile,
): Promise<Outcome | undefined> {
  const path = findProgram(name);
  if (!path) {
    throw file.unsupported(
      `JPEG XL cannot be read without ${name}: install ${PROGRAM_PACKAGES[name]}`,
    );
  }
  const cwd = await mkdtemp(temporaryPrefix('jxl'));
  try {
    await writeFile(join(cwd, 'in.jxl'), bytes);
    const options = { cwd, seconds: file.limits.maxSeconds };
    const { status, output, errors } = await runProgram(path, ['in.jxl', ...args], options);
    if (status !== 0) return undefined;
    const names = args.map((arg) => arg.replace(/^--\w+=/, ''));
    const files = names.map((each) => readFile(join(cwd, each)).catch(() => Buffer.alloc(0)));
    return { text: output + errors, files: await Promise.all(files) };
  } catch (error) {
    throw error instanceof ProgramError ? file.fault(error.message) : error;
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

/** A decoder flattens layers without a word. */
export async function refuseLayers(codestream: Buffer, file: SourceFile): Promise<void> {
  const listing = await run('jxlinfo', codestream, [], file);
  if (!listing) throw file.fault('damaged JPEG XL: its frames cannot be listed');
  if (/^(layer|frame):/m.test(listing.text)) {
    throw file.unsupported('JPEG XL with layers cannot be read');
  }
}

/** The samples as they are shown, and the profile. Undefined if the codestream is damaged or cut off. */
export async function decodeCodestream(
  codestream: Buffer,
  { shape, colour }: Header,
  file: SourceFile,
): Promise<{ samples: Uint8Array; fields: Fields } | undefined> {
  // djxl 0.7 writes wrong integers at any other depth, or at mixed depths.
  const whole = shape.depth === 8 || shape.depth === 16;
  const pnm = shape.alpha ? 'out.pam' : colour.grey ? 'out.pgm' : 'out.ppm';
  if (!whole) file.checkWorkingMemory((rasterBytes(shape) / shape.sampleBytes) * FLOAT_BYTES);
  const args = [whole ? pnm : 'out.npy', '--icc_out=out.icc', '--orig_icc_out=original.icc'];
  const outcome = await run('djxl', codestream, args, file);
  if (!outcome) return undefined;
  const [pixels, profile, original] = outcome.files;
  const samples = whole ? fromPnm(pixels, shape) : fromFloats(pixels, shape);
  if (!samples) throw file.unsupported('the installed djxl does not give this JPEG XL as stored');
  if (!colour.profiled) return { samples, fields: {} };
  // Lossy samples may come in another space than the original's.
  const converted = profile.equals(original) ? undefined : otherData('original profile', original);
  return { samples, fields: { otherData: converted, ...iccFields(profile, file) } };
}

/** Undefined unless the header and the length are those of the shape. */
function fromPnm(pnm: Buffer, shape: RasterShape): Buffer | undefined {
  const start = pnm.length - rasterBytes(shape);
  const ending = new RegExp(
    `^P[5-7][ -~\\n]*\\s${256 ** shape.sampleBytes - 1}\\n([A-Z_ \\n]*ENDHDR\\n)?$`,
  );
  const fits = start > 0 && start < LONGEST_HEADER && ending.test(pnm.toString('latin1', 0, start));
  return fits ? pnm.subarray(start) : undefined;
}

/** Takes NumPy's floats from 0 to 1 back to the stored integers, and scales those to whole bytes. */
function fromFloats(npy: Buffer, shape: RasterShape): Buffer | undefined {
  const { sampleBytes } = shape;
  const count = rasterBytes(shape) / sampleBytes;
  const start = npy.length - count * FLOAT_BYTES;
  if (start < 10 || start !== 10 + npy.readUInt16LE(8)) return undefined;
  const maxima = [shape.depth].flat().map((depth) => 2 ** depth - 1);
  const samples = Buffer.alloc(count * sampleBytes);
  for (let n = 0; n < count; n++) {
    const most = maxima[n % maxima.length];
    const value = Math.min(1, Math.max(0, npy.readFloatLE(start + n * FLOAT_BYTES)));
    const scaled = (Math.round(value * most) * (256 ** sampleBytes - 1)) / most;
    samples.writeUIntBE(Math.round(scaled), n * sampleBytes, sampleBytes);
  }
  return samples;
}

/** The JPEG file that a container was made from. */
export async function originalJpeg(container: Buffer, file: SourceFile): Promise<Buffer> {
  const outcome = await run('djxl', container, ['out.jpg'], file);
  // Where that fails, the program would code the pixels as a new JPEG.
  if (outcome?.text.includes('Reconstructed to JPEG')) return outcome.files[0];
  throw file.fault('damaged JPEG XL: the JPEG that it holds cannot be reconstructed');
}
