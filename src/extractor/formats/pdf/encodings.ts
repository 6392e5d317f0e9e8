import { Encodings, Font, FontNames } from '@cantoo/pdf-lib/standard-fonts';
import { decode } from 'iconv-lite';

type Encoding = (typeof Encodings)['WinAnsi'];

/** The text of each code of a simple font. */
export type CodeTable = ReadonlyMap<number, string>;

function glyphsOf(encoding: Encoding): { code: number; name: string; text: string }[] {
  return encoding.supportedCodePoints.map((point) => ({
    ...encoding.encodeUnicodeCodePoint(point),
    text: String.fromCodePoint(point),
  }));
}

function words(list: string): [string, string][] {
  return [...list.matchAll(/(\S+) (\S+)/g)].map(([, key, text]) => [key, text]);
}

const NAMED = new Map([
  ...[Encodings.ZapfDingbats, Encodings.Symbol, Encodings.WinAnsi]
    .flatMap(glyphsOf)
    .map(({ name, text }): [string, string] => [name, text]),
  ...words(
    'fi fi fl fl ff ff ffi ffi ffl ffl dotlessi ı Lslash Ł lslash ł Dcroat Đ dcroat đ breve ˘ ' +
      'caron ˇ dotaccent ˙ hungarumlaut ˝ ogonek ˛ ring ˚ hyphen - fraction ⁄',
  ),
  ['space', ' '],
]);

const ACCENTS = new Map(
  words(
    'grave \u0300 acute \u0301 circumflex \u0302 tilde \u0303 macron \u0304 breve \u0306 ' +
      'dotaccent \u0307 dieresis \u0308 ring \u030a hungarumlaut \u030b caron \u030c ' +
      'cedilla \u0327 ogonek \u0328',
  ),
);

/** What a glyph's name stands for, by Adobe's rules, with the Latin and Symbol names. */
export function textOfGlyph(name: string): string | undefined {
  const texts = name
    .split('.')[0]
    .split('_')
    .map((part) => {
      const accent = /^[a-z]/i.test(part) ? ACCENTS.get(part.slice(1)) : undefined;
      const points = /^uni([\dA-F]{4})+$/.test(part)
        ? part.match(/[\dA-F]{4}/g)
        : /^u((?:10|[\dA-F])?[\dA-F]{4})$/.exec(part)?.slice(1);
      if (points) return String.fromCodePoint(...points.map((hex) => parseInt(hex, 16)));
      return NAMED.get(part) ?? (accent && (part[0] + accent).normalize());
    });
  return texts.includes(undefined) ? undefined : texts.join('');
}

function codePage(name: string, end = 256): [number, string][] {
  return Array.from({ length: end - 32 }, (_, at) => [at + 32, decode(Buffer.of(at + 32), name)]);
}

const STANDARD_HIGH =
  "¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—".padEnd(64) + 'Æ ª    ŁØŒº     æ   ı  łøœß';

export const CODE_TABLES: ReadonlyMap<string, CodeTable> = new Map([
  ['WinAnsiEncoding', new Map([...codePage('windows-1252'), [0xad, '-']])],
  ['MacRomanEncoding', new Map([...codePage('macintosh'), [0xdb, '¤']])],
  [
    'StandardEncoding',
    new Map([
      ...codePage('ascii', 127),
      [0x27, '’'],
      [0x60, '‘'],
      ...[...STANDARD_HIGH]
        .map((text, at): [number, string] => [0xa1 + at, text])
        .filter(([, text]) => text !== ' '),
    ]),
  ],
  ...(['Symbol', 'ZapfDingbats'] as const).map((name): [string, CodeTable] => [
    name,
    new Map(glyphsOf(Encodings[name]).map(({ code, text }) => [code, text])),
  ]),
]);

/** The widths of one of the 14 fonts that a PDF may use without giving them, by text. */
export function standardWidths(name: string): ReadonlyMap<string | undefined, number> {
  const known = Object.values(FontNames).find((each: string) => each === name);
  const { CharMetrics } = Font.load(known ?? FontNames.Helvetica);
  return new Map(CharMetrics.map(({ N, WX }) => [textOfGlyph(N), WX]));
}
