/** The one place that runs ffmpeg and ffprobe. */
import {
  findProgram,
  PROGRAM_PACKAGES,
  ProgramError,
  streamProgram,
  type Ending,
} from '../../../io/programs';
import { ceilingOf, LimitError } from '../../../limits';
import type { SourceFile } from '../../source-file';
import type { Container } from './containers';
import { openInput } from './input';

export interface MediaFile {
  readonly file: SourceFile;
  readonly container: Container;
}

/** Warnings that mean a loss. The others are about guesses and timestamps. */
const LOSS = /corrupt|truncat|partial|premature|incomplete|crc|checksum|conceal|damaged|mismatch/i;
const EXTERNAL = /external track|error opening alias/i;
const NOT_BUILT =
  /decoder.* not found|unsupported codec|not implemented|patches welcome|on the fly|encrypt/i;

/**
 * What ffmpeg writes for these output options, such as `-map 0:1 -f rawvideo`. The output is whole
 * only if this ends without an error. The program is killed if the reader leaves.
 * @param inputOptions For the demuxer and the decoders, such as `-noautorotate`.
 */
export function decode(
  media: MediaFile,
  outputOptions: readonly string[],
  inputOptions: readonly string[] = [],
): AsyncGenerator<Buffer, void> {
  const strict = ['-nostdin', '-nostats', '-xerror', '-err_detect', 'crccheck+explode'];
  return run('ffmpeg', media, [...strict, ...inputOptions], [...outputOptions, 'pipe:1']);
}

/** What ffprobe prints for these options, such as `-show_packets`, as it comes. */
export function inspect(
  media: MediaFile,
  options: readonly string[],
): AsyncGenerator<Buffer, void> {
  return run('ffprobe', media, options, []);
}

/** All of an output that should be small. */
export async function gather({ file }: MediaFile, output: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of output) {
    size += chunk.length;
    if (size > file.limits.maxMarkupBytes) {
      throw new LimitError('maxMarkupBytes', file.limits, { document: file.name });
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The lines of an output of any length. */
export async function* linesOf(output: AsyncIterable<Buffer>): AsyncGenerator<string, void> {
  let rest = '';
  for await (const chunk of output) {
    const lines = (rest + chunk.toString('latin1')).split(/\r?\n/);
    rest = lines.pop() ?? '';
    yield* lines;
  }
}

async function* run(
  program: 'ffmpeg' | 'ffprobe',
  media: MediaFile,
  before: readonly string[],
  after: readonly string[],
): AsyncGenerator<Buffer, void> {
  const { file, container } = media;
  const path = findProgram(program);
  if (!path) {
    throw file.unsupported(
      `${container.name} cannot be read without ${program}: install ${PROGRAM_PACKAGES[program]}`,
    );
  }
  const input = await openInput(file.bytes);
  const args = [
    '-hide_banner',
    '-v',
    'level+warning',
    ...before,
    ...guards(container),
    '-i',
    input.url,
    ...after,
  ];
  try {
    // Hours of video may take hours. A server or a collection has a limit of its own on the worker.
    const seconds = ceilingOf('maxSeconds', file.limits, file.bytes.size);
    const options = { seconds, input: input.descriptor, tied: true };
    judge(media, yield* streamProgram(path, args, options), input.url);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    if (error.kind !== 'overran')
      throw file.unsupported(`${program} did not run: ${error.message}`);
    throw new LimitError('maxSeconds', file.limits, { document: file.name });
  } finally {
    await input.close();
  }
}

/** One demuxer, no network, and no track that lies in another file. */
function guards({ demuxer }: Container): string[] {
  return [
    ...['-protocol_whitelist', 'file,subfile', '-format_whitelist', demuxer, '-f', demuxer],
    ...(demuxer === 'mov' ? ['-enable_drefs', '0', '-use_absolute_path', '0'] : []),
  ];
}

/** ffmpeg often ends with status 0 after it has passed over damage, so its log decides too. */
function judge(
  { file, container }: MediaFile,
  { status, errors, moreErrors }: Ending,
  url: string,
): void {
  if (EXTERNAL.test(errors)) {
    throw file.unsupported(`${container.name} that keeps a track in another file is not read`);
  }
  const complaints = errors
    .split('\n')
    .filter((line) => /\[(error|fatal|panic)\]/.test(line) || LOSS.test(line))
    .map((line) =>
      line
        .replace(/^(\[[^\]]*\] )+/, '')
        .replaceAll(url, 'the file')
        .trim(),
    );
  if (status === null) throw file.unsupported(`ffmpeg was ended while it read ${container.name}`);
  if (complaints.length > 0 || status !== 0) {
    const reason = (complaints[0] ?? `ffmpeg ended with status ${status}`).slice(0, 200);
    if (NOT_BUILT.test(reason))
      throw file.unsupported(`ffmpeg cannot decode this ${container.name}: ${reason}`);
    throw file.fault(`damaged ${container.name}: ${reason}`);
  }
  if (moreErrors)
    throw file.unsupported(`ffmpeg gave more warnings on this ${container.name} than are read`);
}
