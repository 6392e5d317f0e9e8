import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { findCheck } from '../../../src/verify/kinds';
import { CHECKS } from '../../../src/verify/text/checks';
import { diffWords } from '../../../src/verify/text/word-diff';
import { letter, prose } from '../../support/documents';
import { odt } from '../../support/office';
import { pdf } from '../../support/pdf';
import { PICTURE_PROPERTIES } from '../../support/picture-properties';
import { verifyUnder } from '../../support/verify';

const bytes = (input) => (typeof input === 'string' ? Buffer.from(input) : input);
const verify = (source, target) => verifyUnder('text', bytes(source), bytes(target));
const losses = async (source, target) => (await verify(source, target)).losses;
const page = (...lines) =>
  pdf(`BT /F 5 Tf 12 TL 9 290 Td ${lines.map((line) => `(${line})'`).join(' ')} ET`);
const html = (body) => `<!doctype html><html><body>${body}</body></html>`;
const note = (text) =>
  `<text:note text:note-class="footnote"><text:note-citation>1</text:note-citation><text:note-body><text:p>${text}</text:p></text:note-body></text:note>`;

describe('words', () => {
  test.each([
    ['line breaks', 'one two three', 'one\r\ntwo\n\n  three\n'],
    ['hyphenation', 'a migration b', 'a migra-\ntion b'],
    ['hyphenation undone', 'a migra-\ntion b', 'a migration b'],
    ['hyphenation elsewhere', 'a migra-\ntion b', page('a mi-', 'gration b')],
    ['a break at a hyphen', 'a well-known b', page('a well-', 'known b')],
    ['page breaks', 'a migration b', 'a migra-\n\ftion b'],
    ['ligatures', 'o\ufb03ce', 'office'],
    ['other bullets', '• one\n• two', '* one\n* two'],
    ['a list', html('<ol><li>one<li>two</ol>'), '1. one\n2. two'],
    ['writing without spaces', '文書を保存する', '文書を\n保存する'],
  ])('%s are layout', async (_, source, target) => {
    expect(await verify(source, target)).toMatchObject({ losses: [], verdict: 'preserved' });
  });

  test.each([
    ['we did not ever sail', 'we did sail', 'text: 2 words lost after "we did": "not ever"'],
    ['we sail', 'we never sail', 'text: 1 word added after "we": "never"'],
    ['pay 1,000 now', 'pay 1.000 now', 'text: "1,000" became "1.000" after "pay"'],
    ['the rapist', 'therapist', 'text: "the rapist" became "therapist" at the start'],
    ['a notable b', 'a not\nable b', 'text: "notable" became "not able" after "a"'],
    ['we re-sign', 'we resign', 'text: "re-sign" became "resign" after "we"'],
    ['page 1020', 'page 10-\n20', 'text: "1020" became "10- 20" after "page"'],
    ['one two', 'one', 'text: 1 word lost after "one": "two"'],
  ])('%j is not %j', async (source, target, message) => {
    expect(await losses(source, target)).toEqual([message]);
  });

  test('a footnote may stand among the body, but neither excuses the other', async () => {
    const source = letter([`We sail${note('at dawn')}`, 'at dawn', 'or never']);
    expect(await losses(source, page('We sail1', 'at dawn', '1 at dawn', 'or never'))).toEqual([]);
    expect(await losses(source, page('We sail1', 'or never', '1 at dawn'))).toEqual([
      'text: 2 words lost after "We sail1": "at dawn"',
    ]);
    expect(await losses(source, page('We sail1', 'at dawn', 'or never'))).toEqual([
      'footnote: "1 at dawn" lost',
    ]);
  });

  test.each([
    ['comment', '<office:annotation><text:p>Check</text:p></office:annotation>'],
    ['text box', '<draw:frame><draw:text-box><text:p>Check</text:p></draw:text-box></draw:frame>'],
  ])('a lost %s is named', async (name, markup) => {
    expect(await losses(letter([`a${markup}`]), letter(['a']))).toEqual([`${name}: "Check" lost`]);
  });

  test('a lost tracked deletion is named', async () => {
    const source = odt(
      '<text:tracked-changes><text:changed-region><text:deletion><text:p>old</text:p></text:deletion></text:changed-region></text:tracked-changes><text:p>a</text:p>',
    );
    expect(await losses(source, page('a'))).toEqual(['tracked deletion: "old" lost']);
  });

  test('deleting, changing or doubling any one word is never preserved', async () => {
    const [body, aside] = [prose(3, 2), prose(1, 3)].map((each) => each.join(' ').split(' '));
    const source = letter([body.join(' ') + note(aside.join(' '))]);
    const words = [...body.slice(0, -1), `${body.at(-1)}1`, '1', ...aside];
    const forms = [
      (lines) => page(...lines),
      (lines) => lines.join('\n'),
      (lines) => html(`<p>${lines.join('<p>')}`),
    ];
    const laidOut = (cells, width) =>
      [cells.slice(0, body.length), cells.slice(body.length)].flatMap((part) =>
        part.flatMap((_, at) => (at % width ? [] : part.slice(at, at + width).join(' '))),
      );
    const edits = [
      () => '',
      (word) => `${word}s`,
      (word) => `${word} ${word}`,
      (word) => `x${word.slice(1)}`,
    ];
    for (const form of forms) expect(await losses(source, form(laidOut(words, 5)))).toEqual([]);
    await fc.assert(
      fc.asyncProperty(
        fc.nat(words.length - 1),
        fc.integer({ min: 1, max: 9 }),
        fc.constantFrom(...forms),
        fc.constantFrom(...edits),
        async (at, width, form, edit) => {
          const target = form(laidOut(words.with(at, edit(words[at])), width));
          expect((await verify(source, target)).verdict).toBe('changed');
        },
      ),
      { seed: 5, numRuns: 150 },
    );
  });
});

test('diffWords gives runs of words, and gives up on texts with nothing in common', () => {
  expect(diffWords('a b c', 'a\nx c').map(({ kind, words }) => `${kind} ${words}`)).toEqual([
    'same a',
    'lost b',
    'added x',
    'same c',
  ]);
  expect(diffWords('a '.repeat(9999), 'b '.repeat(9999)).map(({ kind }) => kind)).toEqual([
    'lost',
    'added',
  ]);
});

test("the text checks' names are not taken by another kind", async () => {
  for (const [name, check] of Object.entries(CHECKS)) expect(await findCheck(name)).toBe(check);
});

test('every property of a document is judged, or is known to be storage', () => {
  const data = (...path) => readFileSync(join(__dirname, '../../../data', ...path), 'utf8');
  const measured = [...data('profiles', 'text.xml').matchAll(/<measure\s+property="([^"]*)"/g)];
  const judged = measured.flatMap(([, names]) => names.split(' '));
  const metadata = `documentTitle artist documentSubject keywords comment copyrightNote
    documentLanguage imageDescription scannerInformation scannerModel exif IPTC_Metadata xmp_Metadata
    hostMachineOS analogueDocumentName GDALMetadata textualAnnotation textData`;
  // The document, and not a picture's resolution, sets the size at which it is shown.
  const storage = `formatPuid formatVersion characterEncoding creationSoftware lineBreak pageBreak
    documentModificationDate normDataLayout exactSamplesDigest bitsPerSample samplesPerPixel
    compressionAlgorithm colourSpaceName colourEncoding ICCProfileName reversibleWavelet interlace
    tileWidth tileLength resolutionX resolutionY resolutionUnit displayResolutionX displayResolutionY`;
  const known = [...judged, ...`${metadata} ${storage}`.split(/\s+/), ...PICTURE_PROPERTIES];
  const emitted = ['pdf', 'docx', 'odt', 'html', 'text'].flatMap((format) =>
    JSON.parse(data('formats', `${format}.json`)).properties.map((each) => each.name ?? each),
  );
  expect(emitted.filter((name) => !known.includes(name))).toEqual([]);
});

test.each([
  ['scattered', (at) => at % 3 === 0],
  ['in one passage', (at) => at >= 3000 && at < 6000],
])('thousands of differing words are counted when they are %s', async (_, differs) => {
  const words = Array.from({ length: 9000 }, (_, at) => `w${at}`);
  const edited = words.map((word, at) => (differs(at) ? `x${at}` : word));
  expect(await losses(words.join(' '), edited.join(' '))).toContain(
    'text: about 3,000 words differ',
  );
});
