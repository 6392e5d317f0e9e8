/** Signatures of well-known formats that no reader takes. Some of them pass for text. */
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['AVI', /^RIFF[^]{4}AVI /],
  ['Ogg', /^OggS\0/],
  ['MP4 or QuickTime', /^\0[^]{3}(ftyp|moov|mdat)/],
  ['MP3', /^(ID3[^ -\xff]\0|\xff[\xe3\xf2\xf3\xfa\xfb])/],
  ['Matroska or WebM', /^[^ -\xff]E\xdf\xa3/],
  ['OLE2 (such as .doc, .xls or .msg)', /^\xd0\xcf[^]\xe0\xa1\xb1/],
  ['an Outlook mailbox', /^!BDN[^]{4}SM/],
  ['RTF', /^\s*\{\\rtf\d/],
  ['PostScript', /^(%!(PS|\s)|\xc5\xd0\xd3\xc6)/],
  ['PDF with other data before its header', /^[^]{1,1024}%PDF-\d\.\d\s[^]*\d \d obj/],
  ['gzip', /^[^ -\xff]\x8b[\b]/],
  ['bzip2', /^BZh\d1AY&SY/],
  ['xz', /^\xfd7zXZ\0/],
  ['7-Zip', /^7z\xbc\xaf/],
  ['RAR', /^Rar![^ -\xff]{3}/],
  ['tar', /^[^]{257}ustar(\0| {2}\0)/],
  ['SQLite', /^SQLite format 3\0/],
  ['DjVu', /^AT&TFORM/],
];

/** @param head The first bytes as Latin-1, or the first characters. */
export function unreadFormat(head: string): string | undefined {
  return UNREAD.find(([, signature]) => signature.test(head))?.[0];
}
