import { bytes, u16, u32 } from './picture-metadata';

export function box(type, ...content) {
  const data = bytes(...content);
  return bytes(u32(data.length + 8), type, data);
}

export const enumerated = (code) => box('colr', [1, 0, 0], u32(code));

/** @param roles For each channel, its type and the colour that it belongs to. */
export const cdef = (...roles) =>
  box('cdef', u16(roles.length), ...roles.map((role, index) => [index, ...role].flatMap(u16)));

/** A codestream whose image starts at the origin, in a JP2 file. */
export const jp2 = (codestream, header, others = [], brand = 'jp2 ') =>
  bytes(
    box('jP  ', '\r\n\x87\n'),
    box('ftyp', brand, u32(0), brand),
    box(
      'jp2h',
      box(
        'ihdr',
        codestream.subarray(12, 16),
        codestream.subarray(8, 12),
        codestream.subarray(40, 43),
        [7, 0, 0],
      ),
      ...header,
    ),
    ...others,
    box('jp2c', codestream),
  );
