/** A number stored in four bytes of seven bits each. */
export function syncSafe(bytes: Buffer, at: number): number {
  return [0, 1, 2, 3].reduce((sum, index) => sum * 128 + (bytes.readUInt8(at + index) & 127), 0);
}

/** The length of the ID3v2 tag that the bytes begin with, or 0. */
export function id3Size(bytes: Buffer): number {
  if (bytes.length < 10 || bytes.toString('latin1', 0, 3) !== 'ID3') return 0;
  return syncSafe(bytes, 6) + (bytes[3] === 4 && bytes[5] & 0x10 ? 20 : 10);
}
