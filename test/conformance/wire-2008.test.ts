import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeWithCorpus } from '../corpus';
import {
  capturedNames,
  capturedRequest,
  capturedResponse,
  replay,
  structure,
} from '../support/captures';
import { useServer } from '../support/server';
import { all, attr, parse, results, text, valid } from '../support/xml';

const TWO = '2008-BasicCompareTwoXcdlValues-';
const MULTIPLE = '2008-CompareMultipleXcdlValues-CompareMultipleXcdlValues';
const FPM = '2008-FPMTool-BasicCompareFormatProperties';

const FAILED = { status: 'failed', metrics: {} };
const complete = (metrics) => ({ status: 'complete', metrics });

/** Both configs ask for an edit distance, which is defined on text alone. */
const pixels = (metrics) => ({
  status: 'partial',
  metrics: { ...metrics, levenstheinDistance: { error: true } },
});

// The source is an 8-bit grey TIFF and the target a 2-bit PNG, both of 32 by 32 with equal normData.
const BY_DEFAULT = {
  rgbPalette: FAILED,
  normData: pixels({ hammingDistance: 0, RMSE: 0 }),
  imageHeight: complete({ equal: true, intDiff: 0, percDev: 0 }),
  imageWidth: complete({ equal: true, intDiff: 0, percDev: 0 }),
  gamma: FAILED,
  bitsPerSample: complete({ equal: false, intDiff: 6 }),
  resolutionX: FAILED,
  resolutionY: FAILED,
  scanDocName: FAILED,
  filter: FAILED,
  interlace: FAILED,
  backgroundColour: FAILED,
  compression: complete({ equal: false }),
  imageType: complete({ equal: false }),
  planarConfiguration: FAILED,
  orientation: FAILED,
  resolutionUnit: FAILED,
  transparency: FAILED,
};

const byConfig = (hammingDistance) => ({
  rgbPalette: FAILED,
  normData: pixels({ hammingDistance }),
  filter: FAILED,
  interlace: FAILED,
  imageHeight: complete({ equal: true }),
  imageWidth: complete({ equal: true }),
});

const TWO_EXPECTED = {
  BasicCompareTwoXcdlValues: BY_DEFAULT,
  'BasicCompareTwoXcdlValues-axis': BY_DEFAULT,
  'BasicCompareTwoXcdlValues-axisencoded': BY_DEFAULT,
  basicCompareTwoXcdlFiles: BY_DEFAULT,
  basicCompareTwoXcdlValuesBase64: BY_DEFAULT,
  'compareTwoXcdlValues-emptyconfig': BY_DEFAULT,
  compareTwoXcdlValues: byConfig(0),
  compareTwoXcdlValuesBase64: byConfig(0),
};

/** The text in a response's one part. */
function resultOf(name, document) {
  const part = all(document, 'Body')[0].get('*/*').text();
  return name.endsWith('Base64') ? Buffer.from(part, 'base64').toString() : part;
}

describeWithCorpus('the captured requests of 2008', () => {
  const folder = mkdtempSync(join(tmpdir(), 'planets-wire-'));
  const server = useServer(['--allow-path', folder]);
  beforeAll(() => {
    const request = capturedRequest(`${TWO}BasicCompareTwoXcdlValues`);
    for (const n of [1, 2]) writeFileSync(join(folder, `XCDL${n}.xcdl`), text(request, `xcdl${n}`));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  async function replayed(name) {
    const { status, headers, document } = await replay(server, name);
    const captured = capturedResponse(name);
    expect(structure(document)).toEqual(structure(captured.document));
    expect(status).toBe(captured.status);
    expect(headers['content-type']).toMatch(/^text\/xml/);
    if (status !== 200) return document;
    const result = resultOf(name, document);
    expect(structure(parse(result))).toEqual(structure(parse(resultOf(name, captured.document))));
    return result;
  }

  test('are all replayed here', () => {
    expect(['2008-Basic', '2008-Compare', '2008-FPM'].flatMap(capturedNames).sort()).toEqual(
      [
        ...Object.keys(TWO_EXPECTED).map((name) => TWO + name),
        ...['', '-ri23', '-fault'].map((variant) => MULTIPLE + variant),
        FPM,
      ].sort(),
    );
  });

  test.each(Object.entries(TWO_EXPECTED))('%s', async (name, expected) => {
    expect(results(valid(await replayed(TWO + name), 'cpr.xsd'))).toEqual([expected]);
  });

  test.each([MULTIPLE, `${MULTIPLE}-ri23`])('%s', async (name) => {
    const [source, , second] = all(capturedRequest(name), 'item').map((item) =>
      text(parse(item.text()), 'normData').trim().split(/\s+/),
    );
    const differing = source.filter((byte, at) => byte !== second[at]).length;
    expect(differing).toBeGreaterThan(0);
    const result = valid(await replayed(name), 'cpr.xsd');
    expect(results(result)).toEqual([byConfig(0), byConfig(differing)]);
    expect(all(result, 'compSet').map((set) => attr(set, 'target'))).toEqual([
      'myTargetXCDL1.xcdl',
      'myTargetXCDL2.xcdl',
    ]);
  });

  test('an empty list of XCDLs is a Server fault', async () => {
    const fault = await replayed(`${MULTIPLE}-fault`);
    expect(text(fault, 'faultcode')).toMatch(/:Server$/);
    expect(text(fault, 'faultstring')).toContain('at least two XCDLs');
  });

  test(FPM, async () => {
    const result = await replayed(FPM);
    expect(result).toMatch(/^<fpmResponse><format puid=/);
    const formats = all(parse(result), 'format');
    expect(formats.map((format) => attr(format, 'puid'))).toEqual(['fmt_10', 'fmt_13']);
    for (const format of formats) {
      const width = format.get("property[name='imageWidth']");
      expect(['id', 'unit', 'type'].map((name) => text(width, name))).toEqual([
        '30',
        'pixel',
        'int',
      ]);
      expect(width.get("metrics/m[mName='equal']/mType").text()).toBe('12');
    }
  });
});
