// Every way to alter or drop one tag, segment, chunk or box of a picture file.
import { crc32 } from 'node:zlib';

const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4];
const POINTERS = [34665, 34853, 40965];

function edited(file, edit) {
  const copy = Buffer.from(file);
  edit(copy);
  return copy;
}

const without = (file, from, to) => Buffer.concat([file.subarray(0, from), file.subarray(to)]);

function alteration(name, file, from, length, random, mend = undefined) {
  const [at, bit] = [from + random.below(length || 1), 1 << random.below(3)];
  const make = () =>
    edited(file, (copy) => {
      copy[at] ^= bit;
      mend?.(copy);
    });
  return length > 0 ? [{ name: `${name} altered at byte ${at - from}`, make }] : [];
}

function tags(file, base, random) {
  const order = file[base] === 0x49 ? 'LE' : 'BE';
  const read = (at, size) => (at + size > file.length ? 0 : file[`readUInt${order}`](at, size));
  const found = [];
  const offsets = new Set([read(base + 4, 4)]);
  for (const offset of offsets) {
    const [start, count] = [base + offset, offset && read(base + offset, 2)];
    const end = start + 2 + 12 * count;
    if (count === 0 || end + 4 > file.length) continue;
    offsets.add(read(end, 4));
    for (let at = start + 2; at < end; at += 12) {
      const [tag, value] = [read(at, 2), read(at + 8, 4)];
      const length = (TYPE_BYTES[read(at + 2, 2)] ?? 0) * read(at + 4, 4);
      if (POINTERS.includes(tag)) offsets.add(value);
      const drop = (copy) => {
        copy.copyWithin(at, at + 12, end + 4).fill(0, end - 8, end + 4);
        copy[`writeUInt16${order}`](count - 1, start);
      };
      found.push(
        { name: `tag ${tag} dropped`, make: () => edited(file, drop) },
        ...alteration(`tag ${tag}`, file, length > 4 ? base + value : at + 8, length, random),
      );
    }
  }
  return found;
}

function segments(file, random) {
  const found = [];
  for (
    let at = 2;
    file[at] === 0xff && file[at + 1] !== 0xda;
    at += 2 + file.readUInt16BE(at + 2)
  ) {
    const [from, length] = [at, file.readUInt16BE(at + 2)];
    const name = `segment ${file[at + 1].toString(16)}`;
    found.push(
      { name: `${name} dropped`, make: () => without(file, from, from + 2 + length) },
      ...alteration(name, file, at + 4, length - 2, random),
      ...(file.toString('latin1', at + 4, at + 9) === 'Exif\0' ? tags(file, at + 10, random) : []),
    );
  }
  return found;
}

function chunks(file, random) {
  const found = [];
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    const [from, end] = [at, at + 8 + file.readUInt32BE(at)];
    if (end + 4 > file.length) break;
    const name = `chunk ${file.toString('latin1', at + 4, at + 8)}`;
    const mend = (copy) => copy.writeUInt32BE(crc32(copy.subarray(from + 4, end)), end);
    found.push(
      { name: `${name} dropped`, make: () => without(file, from, end + 4) },
      ...alteration(name, file, at + 8, end - at - 8, random, mend),
    );
  }
  return found;
}

/** A box is dropped by making it a free one, so that no length changes. */
function boxes(file, random, start = 12, end = file.length) {
  const found = [];
  for (let at = start, length; at + 8 <= end; at += length) {
    length = file.readUInt32BE(at) < 8 ? end - at : file.readUInt32BE(at);
    const [from, type] = [at, file.toString('latin1', at + 4, at + 8)];
    const make = () => edited(file, (copy) => copy.write('free', from + 4));
    found.push(
      { name: `box ${type} dropped`, make },
      ...(['jp2h', 'res '].includes(type)
        ? boxes(file, random, at + 8, at + length)
        : alteration(`box ${type}`, file, at + 8, length - 8, random)),
    );
  }
  return found;
}

/** Each has a `name`, and `make` to give the damaged file. */
export function damagesTo(file, random) {
  if (file[0] === 0xff) return segments(file, random);
  if (file[0] === 0x89) return chunks(file, random);
  return file[0] === 0 ? boxes(file, random) : tags(file, 0, random);
}
