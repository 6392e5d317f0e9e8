export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const bytesOf = (...parts) =>
  Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)),
  );

export function be(value, width = 4) {
  const bytes = Buffer.alloc(width);
  bytes.writeUIntBE(value, 0, width);
  return bytes;
}
export const le = (value, width = 4) => be(value, width).reverse();

const chunkIn =
  (order) =>
  (id, ...parts) => {
    const content = bytesOf(...parts);
    return bytesOf(id, order(content.length), content, Buffer.alloc(content.length % 2));
  };
export const riff = chunkIn(le);
export const iff = chunkIn(be);

export function fmt({ tag = 1, channels = 1, bits = 16, valid = 0, mask = 0, order = le } = {}) {
  const frame = channels * Math.ceil(bits / 8);
  return chunkIn(order)(
    'fmt ',
    ...[order(valid ? 0xfffe : tag, 2), order(channels, 2), order(8000), order(8000 * frame)],
    ...[order(frame, 2), order(bits, 2)],
    ...(valid ? [le(22, 2), le(valid, 2), le(mask), le(tag), hex('00001000800000aa00389b71')] : []),
  );
}

export const wav = (format, data, ...chunks) =>
  riff('RIFF', 'WAVE', fmt(format), ...chunks, riff('data', data));

export const bext = riff(
  'bext',
  'Harbour at dawn'.padEnd(256, '\0'),
  'Sound archive'.padEnd(32, '\0'),
  'REF-1'.padEnd(32, '\0'),
  '2001-02-0304:05:06',
  ...[le(5), le(1), le(1, 2), Buffer.alloc(254)],
  'A=PCM,F=8000\r\n',
);

export const BEXT_FIELDS = [
  'description=Harbour at dawn',
  'originator=Sound archive',
  'originatorReference=REF-1',
  'originationDate=2001-02-03',
  'originationTime=04:05:06',
  'timeReference=4294967301',
  'codingHistory=A=PCM,F=8000',
];
