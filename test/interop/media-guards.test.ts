import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { CONTAINERS } from '../../src/extractor/formats/media/containers';
import { openMedia } from '../../src/extractor/formats/media/media';
import { probe } from '../../src/extractor/formats/media/probe';
import { soundTrack } from '../../src/extractor/formats/media/sound-track';
import { sourceFile } from '../../src/extractor/identify';
import { fileBytes, memoryBytes } from '../../src/io/bytes';
import { DEFAULT_LIMITS } from '../../src/limits';
import { scratchFolder } from '../support/command';
import { extract } from '../support/extract';
import { ffmpegIn, TONES } from '../support/media';
import { eventually, startServer } from '../support/server';

jest.setTimeout(60_000);

const scratch = scratchFolder();
const at = (name) => join(scratch.path, name);
const ffmpeg = (line) => ffmpegIn(scratch.path)(line);
const fileOf = (bytes) => sourceFile({ name: 'file', bytes }, DEFAULT_LIMITS);

beforeAll(() => ffmpeg(`${TONES} -c:a pcm_s16le own.mov -c:a mp2 own.ts`));

test('a list of files or URLs leads nowhere, whichever container it is taken for', async () => {
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.end(readFileSync(at('own.ts')));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const url = `http://127.0.0.1:${server.address().port}/own.ts`;
    const playlist = (place) =>
      `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n${place}\n#EXT-X-ENDLIST\n`;
    // Left to itself, and allowed to, the program does follow such a list.
    writeFileSync(at('list.m3u8'), playlist(url));
    await once(
      spawn('ffprobe', ['-protocol_whitelist', 'file,http,tcp', at('list.m3u8')], {
        stdio: 'ignore',
      }),
      'exit',
    );
    expect(requests).toBeGreaterThan(0);
    requests = 0;
    for (const list of [
      playlist(url),
      playlist(at('own.ts')),
      'ffconcat version 1.0\nfile own.ts\n',
    ]) {
      writeFileSync(at('list.mp4'), list);
      expect((await extract(at('list.mp4'))).format.name).toMatch(/text/i);
      for (const demuxer of ['mov', 'mpegts', 'mp3']) {
        const container = CONTAINERS.find((each) => each.demuxer === demuxer);
        await expect(probe({ file: fileOf(fileBytes(at('list.mp4'))), container })).rejects.toThrow(
          'damaged',
        );
      }
    }
    expect(requests).toBe(0);
  } finally {
    server.close();
  }
});

test('a QuickTime track that lies in another file is refused', async () => {
  const movie = readFileSync(at('own.mov'));
  const path = Buffer.from(at('own.mov').padEnd(2 * Math.ceil(at('own.mov').length / 2), '\0'));
  // An alias record: 150 bytes of fixed fields, then the absolute path as its entry of type 2.
  const alias = Buffer.concat([
    Buffer.alloc(150),
    Buffer.from([0, 2, 0, path.length]),
    path,
    Buffer.from([255, 255, 0, 0]),
  ]);
  const entry = movie.lastIndexOf('dref') + 12;
  const edited = Buffer.concat([movie.subarray(0, entry + 12), alias, movie.subarray(entry + 12)]);
  edited.write('alis\0\0\0\0', entry + 4, 'latin1');
  for (const box of ['moov', 'trak', 'mdia', 'minf', 'dinf', 'dref', 'alis']) {
    const sizeAt = edited.lastIndexOf(box, entry + 4) - 4;
    edited.writeUInt32BE(edited.readUInt32BE(sizeAt) + alias.length, sizeAt);
  }
  await expect(extract(edited)).rejects.toThrow('keeps a track in another file');
});

test('a slice of a file is read as the same bytes in memory are, and nothing beside it', async () => {
  const stream = readFileSync(at('own.ts'));
  writeFileSync(at('message'), Buffer.concat([Buffer.alloc(300_000), stream, stream]));
  const samples = async (bytes) => {
    const media = await openMedia(fileOf(bytes));
    return (await soundTrack(media, media.probe.streams[0])).content.held;
  };
  const sliced = await samples(fileBytes(at('message')).slice(300_000, 300_000 + stream.length));
  expect(sliced.length).toBe(21 * 1152 * 2 * 4);
  expect(sliced.equals(await samples(memoryBytes(stream)))).toBe(true);
});

describe('a program that hangs', () => {
  /** A PATH whose ffprobe only sleeps, and a wait for its process id. */
  function sleeper(name) {
    const folder = at(name);
    const noted = join(folder, 'pid');
    mkdirSync(folder);
    writeFileSync(join(folder, 'ffprobe'), `#!/bin/sh\necho $$ > '${noted}'\nexec sleep 50\n`, {
      mode: 0o755,
    });
    const pid = () => eventually(() => existsSync(noted) && Number(readFileSync(noted, 'utf8')));
    return { PATH: `${folder}:${process.env.PATH}`, pid };
  }

  function runs(pid) {
    try {
      return !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }

  test('is killed at the time limit', async () => {
    const [{ PATH, pid }, before] = [sleeper('late'), process.env.PATH];
    process.env.PATH = PATH;
    try {
      await expect(extract(at('own.mov'), { maxSeconds: 1 })).rejects.toThrow('--max-seconds');
    } finally {
      process.env.PATH = before;
    }
    expect(runs(await pid())).toBe(false);
  });

  test("dies with a server's worker when the client hangs up", async () => {
    const { PATH, pid } = sleeper('left');
    const server = await startServer([], { PATH });
    try {
      const body = new FormData();
      body.set('source', new Blob([readFileSync(at('own.mov'))]), 'own.mov');
      body.set('target', new Blob([readFileSync(at('own.ts'))]), 'own.ts');
      const client = new AbortController();
      const answer = fetch(`${server.url}/console/compare/verify`, {
        method: 'POST',
        body,
        signal: client.signal,
      });
      const program = await pid();
      expect(runs(program)).toBe(true);
      client.abort();
      await expect(answer).rejects.toThrow(/abort/);
      await eventually(() => !runs(program));
    } finally {
      await server.stop();
    }
  });
});
