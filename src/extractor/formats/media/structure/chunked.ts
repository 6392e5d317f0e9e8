/** Containers whose headers state the size of their content. */
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { chunkFields } from '../../audio/chunk-metadata';
import { tag, textOf } from '../../audio/tags';
import {
  contentOf,
  digestOf,
  trailing,
  unitsOf,
  walk,
  type HeaderReader,
  type Unit,
} from './units';

/** What a program that writes to a pipe leaves for a size. */
const UNKNOWN = 0xffffffff;

const riffChunk: HeaderReader = (head, at, end) => {
  const [id, size] = [head.toString('latin1', 0, 4), head.readUInt32LE(4)];
  if (!/^[ -~]{4}$/.test(id)) return undefined;
  if (size === UNKNOWN || (size === 0 && id === 'RIFF')) return { id, start: at + 8, end };
  return { id, start: at + 8, end: at + 8 + size, next: at + 8 + size + (size % 2) };
};

/** ffmpeg reads the lists of headers, tags and frames. */
export function aviFields(file: SourceFile): Fields[] {
  const form: HeaderReader = (head, at, end) =>
    head.toString('latin1', 0, 4) === 'RIFF' ? riffChunk(head, at, end) : undefined;
  const isRead = ({ id, start }: Unit): boolean =>
    id === 'LIST'
      ? /^(hdrl|movi|INFO|odml)$/.test(file.bytes.read(start, 4).toString('latin1'))
      : /^(idx1|ix\d\d|JUN[KQ])$/.test(id);
  return walk(file, form, ({ start, end }) =>
    [...unitsOf(file, riffChunk, start + 4, end)]
      .filter((unit) => !isRead(unit))
      .map((unit) => digestOf(file, unit)),
  );
}

export function cafFields(file: SourceFile): Fields[] {
  const chunk: HeaderReader = (head, at, end) => {
    const [id, size] = [head.toString('latin1', 0, 4), Number(head.readBigInt64BE(4))];
    if (!/^[ -~]{4}$/.test(id)) return undefined;
    return { id, start: at + 12, end: size === -1 ? end : at + 12 + size };
  };
  const read = /^(desc|data|pakt|kuki|chan|info|free|peak|ovvw)$/;
  return walk(file, chunk, (unit) => (read.test(unit.id) ? [] : [digestOf(file, unit)]), 8);
}

/** The annotation is free text, in which some programs write `name=value` lines. */
export function auFields(file: SourceFile): Fields[] {
  const header = file.take(0, 24, 'the header');
  const [start, size] = [header.readUInt32BE(4), header.readUInt32BE(8)];
  const end = size === UNKNOWN ? file.bytes.size : start + size;
  if (end > file.bytes.size)
    throw file.fault(`the file is cut short: ${file.bytes.size} of its ${end} bytes`);
  const lines = textOf(contentOf(file, { id: 'the annotation', start: 24, end: start })).split(
    /[\0\n]+/,
  );
  file.checkObjects(lines.length);
  const tags = lines.map((line) => {
    const named = /^(\w+)=(.*)$/s.exec(line);
    if (named) return tag(named[1], named[2]);
    return tag(line === 'Processed by SoX' ? 'software' : 'comment', line);
  });
  return [...tags, trailing(file, end)];
}

/** Wave64 has WAV's chunks, under GUIDs that start with their names. */
export async function wave64Fields(file: SourceFile): Promise<Fields[]> {
  const stated = Number(file.take(16, 8, 'the header').readBigInt64LE());
  const piped = stated <= 0 || stated >= 2 ** 62;
  if (!piped && stated > file.bytes.size)
    throw file.fault(`the file is cut short: ${file.bytes.size} of its ${stated} bytes`);
  const chunk: HeaderReader = (head, at, end) => {
    const [id, size] = [head.toString('latin1', 0, 4), Number(head.readBigUInt64LE(16))];
    if (piped && id === 'data') return { id, start: at + 24, end };
    if (size < 24) return undefined;
    return { id, start: at + 24, end: at + size, next: at + 8 * Math.ceil(size / 8) };
  };
  const others: Unit[] = [];
  const rest = walk(
    file,
    chunk,
    (unit) => {
      if (!/^(fmt |fact|data)$/.test(unit.id)) file.checkObjects(others.push(unit));
      return [];
    },
    40,
  );
  const chunks = others.map((unit) => ({
    id: unit.id === 'list' ? 'LIST' : unit.id.replace(/[^ -~]/g, '?'),
    bytes: contentOf(file, unit),
  }));
  return [await chunkFields(file, chunks, 'RIFF'), ...rest];
}
