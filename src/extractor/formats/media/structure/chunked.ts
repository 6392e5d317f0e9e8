/** Containers whose headers state the size of their content. */
import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import { chunkFields } from '../../audio/chunk-metadata';
import { tag, textOf } from '../../audio/tags';
import {
  after,
  contentOf,
  digestOf,
  trailing,
  unusedIn,
  walk,
  type HeaderReader,
  type Span,
  type Unit,
} from './units';

/** What a program that writes to a pipe leaves for a size. */
const UNKNOWN = 0xffffffff;

export function cafFields(file: SourceFile): Fields[] {
  const chunk: HeaderReader = (head, at, end) => {
    const [id, size] = [head.toString('latin1', 0, 4), Number(head.readBigInt64BE(4))];
    if (!/^[ -~]{4}$/.test(id)) return undefined;
    return { id, start: at + 12, end: size === -1 ? end : at + 12 + size };
  };
  const chunks = new Map<string, Unit>();
  const unused: Span[] = [];
  const fieldsOf = (unit: Unit): Fields[] => {
    if (/^(free|desc|chan|peak)$/.test(unit.id)) unused.push(unit);
    else if (unit.id === 'info') unused.push(afterStrings(file, unit));
    else if (/^(data|pakt|kuki)$/.test(unit.id) && !chunks.has(unit.id)) chunks.set(unit.id, unit);
    // An overview is a drawing of the sound.
    else if (unit.id !== 'ovvw') return [digestOf(file, unit)];
    return [];
  };
  const found = walk(file, chunk, fieldsOf, 8);
  const description = file.take(20, 32, 'the description');
  const [data, table, cookie] = ['data', 'pakt', 'kuki'].map((id) => chunks.get(id));
  // Only a codec has settings.
  if (cookie && /lpcm|[au]law/.test(description.toString('latin1', 8, 12))) unused.push(cookie);
  if (data && table) unused.push(...afterPackets(file, description, table, data));
  return [...found, unusedIn(file, 'padding', unused)];
}

/** CAF's tags are a count, and as many names and values. Room for more may follow. */
function afterStrings(file: SourceFile, info: Unit): Span {
  const bytes = contentOf(file, info);
  let at = 4;
  for (let left = 2 * bytes.readUInt32BE(0); left > 0 && at < bytes.length; left--) {
    at = bytes.indexOf(0, at) + 1 || bytes.length;
  }
  return after(info, at);
}

/** The table gives each packet's bytes, frames or both, where the description has 0 for them. */
function afterPackets(file: SourceFile, description: Buffer, table: Unit, data: Unit): Span[] {
  const [packetBytes, packetFrames] = [description.readUInt32BE(16), description.readUInt32BE(20)];
  const bytes = contentOf(file, table);
  let at = 24;
  if (packetBytes && packetFrames) return [after(table, at)];
  function next(): number {
    let value = 0;
    do value = value * 128 + (bytes.readUInt8(at) & 127);
    while (bytes[at++] & 128);
    return value;
  }
  // The sound follows a count of edits.
  let used = 4;
  for (let left = Number(bytes.readBigUInt64BE(0)); left > 0; left--) {
    used += packetBytes || next();
    if (!packetFrames) next();
  }
  return [after(table, at), after(data, used)];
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
  let sounds = 0;
  const rest = walk(
    file,
    chunk,
    (unit) => {
      if (unit.id === 'data') return ++sounds > 1 ? [digestOf(file, unit)] : [];
      file.checkObjects(others.push(unit));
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
