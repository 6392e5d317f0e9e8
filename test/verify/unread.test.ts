import { readFileSync } from 'node:fs';
import { verify } from '../../src';
import { REPORT } from '../../src/reports/verification/csv';
import { imageOf, tiffOf } from '../support/tiff';

const PNG = readFileSync('examples/scan.png');
const XML = Buffer.from('<?xml version="1.0"?><record>1994</record>');
const CHECKED = 'the files are identical, byte for byte, and that is all that was checked';

test.each([
  ['a format that is read', PNG, CHECKED, 'PNG'],
  ['a format that is not', XML, CHECKED, undefined],
  ['nothing', Buffer.alloc(0), `${CHECKED}; both are empty`, undefined],
  ['a damaged file', PNG.subarray(0, 20), `${CHECKED}; both seem damaged`, undefined],
])('an identical copy of %s is preserved', async (_, bytes, message, format) => {
  const { verdict, findings, target } = await verify(bytes, Buffer.from(bytes));
  expect([verdict, findings.length, findings[0].cause]).toEqual(['preserved', 1, 'identical']);
  expect(findings[0].message).toContain(message);
  expect(target.format).toEqual(format && expect.stringMatching(/PNG|Portable/));
});

test('the last byte of a long file counts', async () => {
  const [source, target] = [Buffer.alloc(600_000, 1), Buffer.alloc(600_000, 1)];
  target[599_999] = 2;
  expect((await verify(source, target)).verdict).toBe('undetermined');
});

test.each([
  ['damaged', PNG.subarray(0, PNG.length >> 1)],
  ['damaged', Buffer.alloc(0)],
  ['unsupported', XML],
  ['unsupported', Buffer.from('{\\rtf1 words}')],
  ['unsupported', tiffOf([imageOf(1, 1, Buffer.of(0), { 259: 34925 })])],
  [undefined, 'no-such-file.png'],
])('a file is told to be %s, with its side', async (problem, file) => {
  for (const [side, pair] of Object.entries({ source: [file, PNG], target: [PNG, file] })) {
    const { findings } = await verify(pair[0], pair[1]);
    expect(findings.map((each) => [each.cause, each.problem, each.side])).toEqual([
      ['unreadable', problem, side],
    ]);
  }
});

test('CSV gives the problem of each side', async () => {
  const verification = await verify(PNG, XML, { limits: { maxPixels: 1 } });
  expect(REPORT.single(verification)).toMatch(
    /,ssim,sourceProblem,targetProblem,.*\r?\n.*,over-limit,unsupported,/,
  );
});
