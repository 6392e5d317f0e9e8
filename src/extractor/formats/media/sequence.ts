/** A folder of numbered DPX or TIFF frames, read as one picture track. */
import { createHash } from 'node:crypto';
import { memoryBytes } from '../../../io/bytes';
import type { Folder } from '../../../io/folder';
import { mergeFields, type Digest } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import type { Container } from './containers';
import { decode } from './ffmpeg';
import { probe } from './probe';
import { frameHeaders } from './sequence-headers';
import { FRAME_NAME } from './sequence-names';
import { pictureFacts } from './video-facts';
import { movingPicture, type FrameDecoder } from './video-frames';

/** Frames of one size go to ffmpeg together, since to start it costs more than to decode one. */
const BATCH_BYTES = 64 * 1024 * 1024;

const DPX: Container = {
  name: 'DPX',
  demuxer: 'dpx_pipe',
  puid: 'fmt/541',
  matches: (head) => /^(SDPX|XPDS)/.test(head),
};
const TIFF: Container = {
  name: 'TIFF',
  demuxer: 'tiff_pipe',
  puid: 'fmt/353',
  matches: (head) => /^(II\*\0|MM\0\*)/.test(head),
};

export async function read(file: SourceFile, folder: Folder): Promise<Found> {
  const names = inOrder(file, folder.files);
  const open = (name: string): SourceFile => file.again().inner(name, folder.open(name));
  const first = open(names[0]);
  const container = [DPX, TIFF].find((each) =>
    each.matches(first.bytes.read(0, 4).toString('latin1')),
  );
  if (!container) throw first.unsupported('is neither a DPX nor a classic TIFF');
  const headers = await frameHeaders(container === DPX ? 'DPX' : 'TIFF', names, open);
  const media = { file: first, container };
  const stream = (await probe(media)).streams.at(0);
  if (!stream) throw first.fault('holds no picture');
  const { shape, fields } = await pictureFacts(media, stream);

  // ffmpeg would take any tag that it does not know for damage. Our own reader has proved a TIFF.
  const lenient = container === TIFF ? ['-err_detect', 'crccheck'] : [];
  const decoder: FrameDecoder = async function* ({ filters, output, only }) {
    for (const batch of batches(only === undefined ? names : [names[only]], folder)) {
      const { size } = folder.open(batch[0]);
      const bytes = file.workingMemory(size * batch.length);
      batch.forEach((name, n) => bytes.set(open(name).take(0, size, 'the frame'), n * size));
      const label = batch.length > 1 ? `${batch[0]} to ${batch[batch.length - 1]}` : batch[0];
      const frames = { file: file.inner(label, memoryBytes(bytes)), container };
      yield* decode(
        frames,
        ['-map', '0:0', '-filter:v:0', filters.join(), ...output],
        ['-frame_size', `${size}`, ...lenient],
      );
    }
  };
  const { picture: decoded, change } = await movingPicture(file, shape, decoder, 0);
  if (decoded.times.length !== names.length) {
    throw file.fault(`${names.length} files gave ${decoded.times.length} frames`);
  }
  const { rate } = headers;
  const times = names.map((_, n) => n / (rate ?? 1));
  const picture = { ...decoded, times, timed: rate !== undefined };
  const beside = folder.files.filter((name) => !FRAME_NAME.test(name));
  const all = mergeFields(
    { ...fields, frameRate: rate, frameCount: names.length },
    headers.fields,
    {
      otherData: beside.map((name) => digestOf(folder, name)),
    },
    { otherData: change && digestOf(folder, change, names) },
  );
  const content = { kind: 'object', bytes: picture.digests, picture } as const;
  return { puid: headers.puid ?? container.puid, parts: [{ content, fields: all }] };
}

/** The frames by their numbers, which must run without a gap. */
function inOrder(file: SourceFile, files: readonly string[]): string[] {
  const frames = files
    .flatMap((name) => {
      const found = FRAME_NAME.exec(name);
      return found ? { name, stem: found[1].toLowerCase(), number: Number(found[2]) } : [];
    })
    .sort((a, b) => a.number - b.number);
  const stranger = frames.find(({ stem }) => stem !== frames[0].stem);
  if (stranger) {
    throw file.unsupported(`holds more than one sequence: ${frames[0].name} and ${stranger.name}`);
  }
  frames.slice(1).forEach(({ name, number }, n) => {
    const before = frames[n];
    if (number === before.number) throw file.fault(`${before.name} and ${name} have one number`);
    if (number > before.number + 1) {
      throw file.fault(`the frames have a gap: ${before.name} is followed by ${name}`);
    }
  });
  return frames.map(({ name }) => name);
}

function* batches(names: readonly string[], folder: Folder): Generator<string[]> {
  let batch: string[] = [];
  let each = 0;
  for (const name of names) {
    const { size } = folder.open(name);
    if (batch.length > 0 && (size !== each || (batch.length + 1) * size > BATCH_BYTES)) {
      yield batch;
      batch = [];
    }
    each = size;
    batch.push(name);
  }
  yield batch;
}

function digestOf(folder: Folder, name: string, files = [name]): Digest {
  const hash = createHash('sha256');
  for (const file of files) for (const chunk of folder.open(file).chunks()) hash.update(chunk);
  return { name, sha256: hash.digest('hex') };
}
