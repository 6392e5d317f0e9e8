/** Signatures of well-known formats that no reader takes. Some of them pass for text. */
const UNREAD: readonly (readonly [string, RegExp])[] = [
  ['AVI', /^RIFF[^]{4}AVI /],
  ['Ogg', /^OggS\0/],
  ['MP4 or QuickTime', /^\0[^]{3}(ftyp|moov|mdat)/],
  ['MP3', /^(ID3[^ -\xff]\0|\xff[\xe3\xf2\xf3\xfa\xfb])/],
  ['Matroska or WebM', /^[^ -\xff]E\xdf\xa3/],
  ['OLE2 (such as .doc or .xls)', /^\xd0\xcf[^]\xe0\xa1\xb1/],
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

/** Why Outlook's own files are refused, and what to do. Undefined for any other file. */
export function outlookRefusal(head: string, name: string): string | undefined {
  if (/^!BDN[^]{4}S[MO]/.test(head)) {
    return 'an Outlook mailbox (PST or OST) is not read: keep it, export it with readpst (package pst-utils), and verify later copies against that mbox';
  }
  const streams = Buffer.from('__substg1.0_', 'utf16le').toString('latin1');
  if (unreadFormat(head)?.startsWith('OLE2') && (/\.msg$/i.test(name) || head.includes(streams))) {
    return 'an Outlook message (MSG) is not read: keep it, convert it with msgconvert (package libemail-outlook-message-perl), and verify later copies against that .eml';
  }
  return undefined;
}
