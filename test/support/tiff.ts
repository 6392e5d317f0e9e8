const SIZES = { 1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 7: 1, 10: 4 };

/**
 * Lays out directories as a TIFF file or Exif block. A field is a number or list (LONG), a string,
 * a Buffer, `{ type, values }`, `{ pieces }` for the offsets of data, or `{ directory }`.
 */
export function tiffOf(directories, { littleEndian = false, loop = false } = {}) {
  let file = Buffer.from(littleEndian ? 'II*\0\0\0\0\0' : 'MM\0*\0\0\0\0', 'latin1');
  function integer(value, size) {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntBE(value >>> 0, 0, size);
    return littleEndian ? bytes.reverse() : bytes;
  }
  function double(value) {
    const bytes = Buffer.alloc(8);
    bytes.writeDoubleBE(value);
    return littleEndian ? bytes.reverse() : bytes;
  }
  function append(bytes) {
    file = Buffer.concat([file, bytes]);
    return file.length - bytes.length;
  }
  function typed(field) {
    if (typeof field === 'string') return { type: 2, values: [...Buffer.from(`${field}\0`)] };
    if (Buffer.isBuffer(field)) return { type: 7, values: [...field] };
    if (field.pieces) return typed(field.pieces.map((piece) => append(Buffer.from(piece))));
    if (field.directory) return typed(directory(field.directory));
    return field.type ? field : { type: 4, values: [field].flat() };
  }
  function entry([tag, field]) {
    const { type, values } = typed(field);
    const encoded = (value) => (type === 12 ? double(value) : integer(value, SIZES[type]));
    const bytes = Buffer.concat(values.map(encoded));
    const count = values.length / (type % 5 === 0 ? 2 : 1);
    const value = bytes.length > 4 ? integer(append(bytes), 4) : Buffer.concat([bytes], 4);
    return Buffer.concat([integer(tag, 2), integer(type, 2), integer(count, 4), value]);
  }
  function directory(fields) {
    const given = Object.entries(fields).filter(([, field]) => field !== undefined);
    const entries = given.map(entry);
    return append(Buffer.concat([integer(entries.length, 2), ...entries, integer(0, 4)]));
  }
  let link = 4;
  for (const fields of directories) {
    const offset = directory(fields);
    integer(offset, 4).copy(file, link);
    link = file.length - 4;
  }
  if (loop) file.copy(file, link, 4, 8);
  return file;
}

/** The directory of an 8-bit grey image in one strip, with any fields changed. */
export const imageOf = (width, height, data, more = {}) => ({
  256: width,
  257: height,
  258: 8,
  262: 1,
  273: { pieces: [data] },
  279: data.length,
  ...more,
});
