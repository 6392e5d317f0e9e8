import type { Fields } from '../../../fields';
import type { SourceFile } from '../../../source-file';
import {
  contentOf,
  digestOf,
  superseded,
  unitsOf,
  walk,
  type HeaderReader,
  type Unit,
} from './units';

/** By the first 32 bits of their GUIDs. */
const NAMES: Partial<Record<string, string>> = {
  '75b22630': 'ASF header',
  '75b22636': 'ASF data',
  '33000890': 'ASF index',
  d6e229d3: 'ASF index',
  feb103f8: 'ASF index',
  '3cb73fd0': 'ASF index',
  '5fbf03b5': 'ASF extension',
  d2d0a440: 'ASF attributes',
  '44231c94': 'ASF library',
  '1efb1a30': 'ASF script commands',
  '2211b3fa': 'ASF branding',
};

const object: HeaderReader = (head, at) => {
  const id = NAMES[head.readUInt32LE(0).toString(16)] ?? 'ASF object';
  const size = Number(head.readBigUInt64LE(16));
  return size >= 24 ? { id, start: at + 24, end: at + size } : undefined;
};

/** The objects that ffmpeg passes over, and all but the last value of a repeated attribute. */
export function asfFields(file: SourceFile): Fields[] {
  const known: HeaderReader = (head, at, end) => {
    const unit = object(head, at, end);
    return unit?.id === 'ASF object' ? undefined : unit;
  };
  return walk(file, known, ({ id, start, end }) => {
    if (id !== 'ASF header') return [];
    const objects = [...unitsOf(file, object, start + 6, end)].flatMap((unit) =>
      unit.id === 'ASF extension' ? [...unitsOf(file, object, unit.start + 22, unit.end)] : [unit],
    );
    const attributes = objects.flatMap((unit) => attributesOf(file, unit));
    return [
      ...objects.filter((unit) => /script|branding/.test(unit.id)),
      ...superseded(attributes.filter((unit) => unit.id !== 'WM/Picture')),
    ].map((unit) => digestOf(file, unit));
  });
}

function attributesOf(file: SourceFile, unit: Unit): Unit[] {
  const library = unit.id === 'ASF library';
  if (!library && unit.id !== 'ASF attributes') return [];
  const bytes = contentOf(file, unit);
  let at = 2;
  return Array.from({ length: bytes.readUInt16LE(0) }, () => {
    const nameAt = at + (library ? 12 : 2);
    const nameEnd = nameAt + bytes.readUInt16LE(library ? at + 4 : at);
    const start = library ? nameEnd : nameEnd + 4;
    at = start + (library ? bytes.readUInt32LE(at + 8) : bytes.readUInt16LE(nameEnd + 2));
    const id = bytes.toString('utf16le', nameAt, nameEnd).replaceAll('\0', '');
    return { id, start: unit.start + start, end: unit.start + at };
  });
}
