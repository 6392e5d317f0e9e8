/** Strings as Latin-1, lists of numbers as bytes. */
export const bytes = (...pieces) =>
  Buffer.concat(pieces.map((piece) => Buffer.from(piece, 'latin1')));

export const u16 = (value) => [value >> 8, value & 255];
export const u32 = (value) => [...u16(value >>> 16), ...u16(value & 0xffff)];

export const xmpPacket = (content, attributes = '') =>
  Buffer.from(
    '<x:xmpmeta xmlns:x="adobe:ns:meta/">' +
      '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
      '<r:Description r:about="" xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:o="urn:own" ' +
      `xmlns:n="http://ns.adobe.com/xmp/note/" ${attributes}>${content}</r:Description>` +
      '</r:RDF></x:xmpmeta>',
  );

export const iptcDataset = (record, number, value) =>
  bytes([0x1c, record, number], u16(value.length), value);

export const photoshopResource = (id, data) =>
  bytes('8BIM', u16(id), [0, 0], u32(data.length), data, Buffer.alloc(data.length % 2));

/** An RGB profile that has only its name. */
export function iccProfile(name) {
  const tag = bytes('desc', u32(0), u32(name.length + 1), name, [0]);
  const profile = bytes(Buffer.alloc(128), u32(1), 'desc', u32(144), u32(tag.length), tag);
  profile.writeUInt32BE(profile.length);
  profile.write('RGB ', 16);
  profile.write('acsp', 36);
  return profile;
}

/** Turned a quarter, at 300 dots an inch, with a version of four digits. */
export function exifBlock(version = '0220') {
  const entry = (tag, type, count, value) => bytes(u16(tag), u16(type), u32(count), value);
  return bytes(
    ...['MM\0*', u32(8), u16(4), entry(274, 3, 1, [0, 6, 0, 0])],
    ...[entry(282, 5, 1, u32(62)), entry(283, 5, 1, u32(62)), entry(34665, 4, 1, u32(70)), u32(0)],
    ...[u32(300), u32(1), u16(1), entry(36864, 7, 4, version), u32(0)],
  );
}
