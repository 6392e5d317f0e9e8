import type { FormatRow } from '../../format';

/** TGA has no signature, so its header must make sense throughout. */
function looksLikeTga(head: string): boolean {
  const bytes = Buffer.from(head.slice(0, 18), 'latin1');
  if (bytes.length < 18 || ![8, 15, 16, 24, 32].includes(bytes[16])) return false;
  if (bytes.readUInt16LE(12) === 0 || bytes.readUInt16LE(14) === 0) return false;
  if (bytes[1] === 0) return [2, 3, 10, 11].includes(bytes[2]) && bytes.readUInt32LE(3) === 0;
  const mapped = bytes[1] === 1 && bytes.readUInt16LE(5) > 0 && [15, 16, 24, 32].includes(bytes[7]);
  return mapped && [1, 2, 9, 10].includes(bytes[2]);
}

function looksLikePcx(head: string): boolean {
  const [mark, version, encoding, bits] = Buffer.from(head.slice(0, 4), 'latin1');
  const known =
    encoding === 1 ? [0, 2, 3, 4, 5].includes(version) : encoding === 0 && version === 5;
  return (
    mark === 10 &&
    known &&
    [1, 2, 4, 8].includes(bits) &&
    [1, 2, 3, 4].includes(head.charCodeAt(65))
  );
}

/** The start of a text, without a byte order mark and what the pattern matches. */
function without(head: string, ignored: RegExp): string {
  return head
    .replace(/^\xef\xbb\xbf/, '')
    .replace(ignored, ' ')
    .trimStart();
}

/**
 * The rarer image formats. Those that are refused count as documents, so that one inside a
 * document is kept as it is stored.
 */
export const RARER_IMAGES: readonly FormatRow[] = [
  {
    name: 'PNM',
    kind: 'raster',
    matches: (head) =>
      /^(\xef\xbb\xbf)?P/.test(head) &&
      /^P([1-6]\s+\d+\s+\d+\s|7\s+(WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE)\s)/.test(
        without(head, /#.*/g),
      ),
    load: () => import('./pnm.js'),
  },
  {
    name: 'PSD',
    kind: 'raster',
    matches: (head) => head.startsWith('8BPS\0'),
    load: () => import('./psd.js'),
  },
  {
    name: 'PCX',
    kind: 'raster',
    matches: looksLikePcx,
    load: () => import('./pcx.js'),
  },
  { name: 'TGA', kind: 'raster', matches: looksLikeTga, load: () => import('./tga.js') },
  {
    name: 'XPM',
    kind: 'raster',
    matches: (head) => /^(\xef\xbb\xbf)?\s*\/\* XPM \*\//.test(head),
    load: () => import('./xpm.js'),
  },
  {
    name: 'XBM',
    kind: 'raster',
    matches: (head) =>
      /^#define\s+\S*width\s+\d[^{]*bits\s*\[/.test(without(head, /\/\*[^]*?\*\//g)),
    load: () => import('./xbm.js'),
  },
  {
    name: 'Photo CD',
    kind: 'text',
    listedAs: [],
    matches: (head) => head.startsWith('PCD_IPI', 2048),
    load: async () => (await import('./refused.js')).photoCd,
  },
  {
    name: 'PICT',
    kind: 'text',
    listedAs: [],
    matches: (head) => head.startsWith('\0\x11\x02\xff\x0c\0', 522),
    load: async () => (await import('./refused.js')).pict,
  },
  {
    name: 'SVG',
    kind: 'text',
    listedAs: [],
    matches: (head) =>
      /^<(!DOCTYPE\s+|\w+:)?svg[\s>]/.test(without(head, /<\?[^]*?\?>|<!--[^]*?-->/g)),
    load: async () => (await import('./refused.js')).svg,
  },
];
