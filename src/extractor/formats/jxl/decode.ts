/**
 * Decoding by libjxl's own programs. Its WebAssembly build, @jsquash/jxl, is not exact: it converts
 * all to 8-bit sRGB, which turns even the sRGB pixel 8 251 240 into 7 251 240.
 */
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asBuffer, memoryBytes } from '../../../io/bytes';
import { collect } from '../../../io/flow';
import { findProgram, PROGRAM_PACKAGES, ProgramError, runProgram } from '../../../io/programs';
import { rasterBytes } from '../../../xcl/samples';
import { otherData, type Fields } from '../../fields';
import { iccFields } from '../../metadata/icc';
import type { SourceFile } from '../../source-file';
import type { Header } from './header';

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
  const cwd = await mkdtemp(join(tmpdir(), 'planets-jxl-'));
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
  { shape, colour, depth }: Header,
  file: SourceFile,
): Promise<{ samples: Uint8Array; fields: Fields } | undefined> {
  // PNM is quicker, but djxl 0.7 writes it wrongly at other depths.
  const pnm = shape.alpha ? 'out.pam' : colour.grey ? 'out.pgm' : 'out.ppm';
  const name = depth % 8 === 0 ? pnm : 'out.png';
  const args = [name, '--icc_out=out.icc', '--orig_icc_out=original.icc'];
  const outcome = await run('djxl', codestream, args, file);
  if (!outcome) return undefined;
  const [pixels, profile, original] = outcome.files;
  const image = (await file.again().readPicture(name, memoryBytes(pixels)))?.parts[0].content;
  if (
    image?.kind !== 'image' ||
    image.size !== rasterBytes(shape) ||
    image.depth !== shape.sampleBytes * 8
  ) {
    throw file.unsupported('the installed djxl does not give this JPEG XL at its own depth');
  }
  const samples = await collect(image, (length) => file.workingMemory(length));
  if (shape.sampleBytes === 2 && shape.depth !== 16) rescale(samples, [shape.depth].flat());
  if (!colour.profiled) return { samples, fields: {} };
  // Lossy samples may come in another space than the original's.
  const converted = profile.equals(original) ? undefined : otherData('original profile', original);
  return { samples, fields: { otherData: converted, ...iccFields(profile, file) } };
}

/** Makes exact the scaling to 16 bits, which djxl does in floating point. */
function rescale(samples: Uint8Array, depths: readonly number[]): void {
  const view = asBuffer(samples);
  for (let n = 0; n < view.length / 2; n++) {
    const most = 2 ** depths[n % depths.length] - 1;
    const stored = Math.round((view.readUInt16BE(n * 2) * most) / 0xffff);
    view.writeUInt16BE(Math.round((stored * 0xffff) / most), n * 2);
  }
}

/** The JPEG file that a container was made from. */
export async function originalJpeg(container: Buffer, file: SourceFile): Promise<Buffer> {
  const outcome = await run('djxl', container, ['out.jpg'], file);
  // Where that fails, the program would code the pixels as a new JPEG.
  if (outcome?.text.includes('Reconstructed to JPEG')) return outcome.files[0];
  throw file.fault('damaged JPEG XL: the JPEG that it holds cannot be reconstructed');
}
