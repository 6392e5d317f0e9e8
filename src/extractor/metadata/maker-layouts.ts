/** How one maker, or several who share a design, lay out a MakerNote. */
export interface MakerLayout {
  /** Matches the bytes before the directory, read as Latin-1. */
  readonly header: RegExp;
  /** Where in the note its offsets count from. Without it, the note's own offsets must tell. */
  readonly base?: number | 'TIFF header';
  /** The tags that hold a directory, or the offset of one. */
  readonly directories?: readonly number[];
  /** The tags that hold the offset of a preview, each with the tag of its length. */
  readonly previews?: Readonly<Record<string, string>>;
}

const OLYMPUS = {
  directories: [0x2010, 0x2020, 0x2030, 0x2031, 0x2040, 0x2050, 0x3000, 0x4000],
  previews: { '0088': '0089', '1036': '1037', '2020.0101': '2020.0102' },
};
const PENTAX = { previews: { '0004': '0003' } };

/** The first that matches applies. The last is that of Canon, Minolta, Samsung and early Casio. */
export const MAKER_LAYOUTS: readonly MakerLayout[] = [
  {
    // eslint-disable-next-line no-control-regex -- the byte is the version
    header: /^Nikon\0\x02.{11}/s,
    base: 10,
    directories: [0x0011, 0x0e10],
    previews: { '0011.0201': '0011.0202' },
  },
  { header: /^OLYMPUS\0.{4}/s, base: 0, ...OLYMPUS },
  { header: /^OM SYSTEM\0.{6}/s, base: 0, ...OLYMPUS },
  { header: /^(OLYMP|EPSON|AGFA |MINOL|CAMER)\0../s, base: 'TIFF header', ...OLYMPUS },
  { header: /^(FUJIFILM|GENERALE).{4}/s, base: 0 },
  { header: /^PENTAX \0../s, base: 0, ...PENTAX },
  { header: /^(AOC|QVC|DCI)\0../s, ...PENTAX },
  { header: /^RICOH\0(II|MM)/, base: 0, ...PENTAX },
  { header: /^Ricoh.{3}/is, directories: [0x2001, 0x4001] },
  { header: /^Apple iOS\0.{4}/s, base: 0 },
  { header: /^(SONY (DSC|CAM) \0..|Panasonic\0..)/s, base: 'TIFF header' },
  { header: /^(Nikon|SANYO|LEICA)\0../s },
  { header: /^(SIGMA\0\0\0|FOVEON\0\0)../s },
  { header: /^/, previews: { '0088': '0089' } },
];

/** What Ricoh writes before a directory inside a value. */
export const INNER_HEADER = /^\[Ricoh Camera Info\]./s;
