/** The values of a MakerNote that are no camera settings, by make and tag. */
const MAKER_FIELDS: readonly (readonly [make: RegExp, fields: Readonly<Record<string, string>>])[] =
  [
    [/^canon/i, { '0009': 'camera owner' }],
    [/^(pentax|ricoh imaging)/i, { '022e': 'artist', '022f': 'copyright' }],
    [
      /^panasonic/i,
      {
        '0065': 'title',
        '0066': 'person shown',
        '0067': 'location',
        '0069': 'country',
        '006b': 'province or state',
        '006d': 'city',
        '006f': 'location',
        '0080': 'city',
        '8010': 'person shown',
      },
    ],
  ];

/** Cameras fill a field that nobody set with zeros or dashes, and long zeros become a digest. */
const UNSET = /^[-0 ]*$|^sha256:/;

/** The name of the field that a value of a MakerNote stands for, if it is one of these. */
export function makerField(make: string, name: string, value: string): string | undefined {
  const tag = /^exif:MakerNote\.([\da-f]{4})$/.exec(name)?.[1];
  if (tag === undefined || UNSET.test(value)) return undefined;
  return MAKER_FIELDS.find(([pattern]) => pattern.test(make))?.[1][tag];
}
