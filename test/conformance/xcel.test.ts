import { readFileSync } from 'node:fs';
import { DEFAULT_LIMITS as limits } from '../../src/limits';
import { validateDocument } from '../../src/xcl/documents';
import { readXcdl } from '../../src/xcl/read-xcdl';
import { xcdlNode } from '../../src/xcl/write-xcdl';
import { inputDocument } from '../../src/xml/input';
import { xmlString } from '../../src/xml/write';
import { corpus, describeWithCorpus } from '../corpus';
import { normDataOf, sha256, stretchesOf, valuesOf } from '../support/extract';
import { runXcel, shippedXcel } from '../support/xcel';

const path = (name) => corpus('extractor', name);
const original = (name) => path(`xcel/${name}.xml`);
const first = async (file, xcel) =>
  (await runXcel(file, xcel, { folder: path('inputs') })).objects[0];
const digest = async (file, xcel) => sha256(normDataOf(await first(path(file), xcel)));

describeWithCorpus('XCEL', () => {
  const digests = new Map(
    readFileSync(path('normdata.tsv'), 'utf8')
      .split('\n')
      .map((row) => row.split('\t'))
      .map(([file, , sum]) => [file, sum]),
  );

  test.each([...digests].filter(([file]) => file.endsWith('.png')))(
    'both PNG XCELs and the built-in reader agree on %s',
    async (file, sum) => {
      for (const xcel of [original('xcel_png'), shippedXcel('png'), undefined]) {
        expect(await digest(file, xcel)).toBe(sum);
      }
    },
  );

  test.each([
    ...['float32', 'int16', 'int16WE', 'int24', 'uint8'].map((kind) => `wav/M1F1-${kind}-AFsp.wav`),
    'wav/stereol.wav',
    ...['FLAG_B24.BMP', 'TRU256.BMP', 'VENUS.BMP', 'basn0g01.bmp', 'basn3p04.bmp'].map(
      (name) => `bmp/${name}`,
    ),
  ])('our XCEL and the built-in reader agree on %s', async (name) => {
    const file = `corpus/${name}`;
    expect(await digest(file, shippedXcel(name.slice(0, 3)))).toBe(await digest(file, undefined));
  });

  const each = (folder, xcel, names) => names.split(' ').map((name) => [name, folder, xcel]);
  test.each([
    ...each('pngsuite', 'xcel_png', 'basi2c08.png basn0g01.png basn0g16.png basn3p02.png'),
    ...each('pngsuite', 'xcel_png', 'basn6a08.png ccwn2c08.png cdun2c08.png ctzn0g04.png'),
    ...each('pngsuite', 'xcel_png', 's03i3p01.png tbbn3p08.png'),
    ...each('inputs', 'xcel_tiff', 'basi0g01.tif basi2c08.tif basn0g16.tif basn3p02.tif'),
    ...each('inputs', 'xcel_tiff', 'flower-minisblack-08.tif'),
    ...each('inputs', 'xcel_docx', 'first.docx third.docx'),
    ...each('inputs', 'xcel_tiffinfo', 'basn2c08.tiftiffinfo.txt'),
    ...each('inputs', 'examples/twoFiles/xcel_twoFiles_example', 'main.exp'),
  ])('%s has the archived values', async (name, folder, xcel) => {
    const [archived] = (await readXcdl(inputDocument(path(`xcdl/${name}.xcdl`), name), { limits }))
      .objects;
    const ours = await first(path(`${folder}/${name}`), original(xcel));
    const mended = (text) =>
      text.replace(/NULL$/, '').replaceAll('&qout;', '"').replaceAll('&amp;', '&');
    const sorted = (object, mend) =>
      Object.fromEntries(
        Object.entries(valuesOf(object)).map(([key, all]) => [key, [all].flat().map(mend).sort()]),
      );
    expect(sorted(ours, String)).toMatchObject(sorted(archived, mended));
    expect(normDataOf(ours)).toEqual(normDataOf(archived));
    expect(stretchesOf(ours, 'fontName')).toEqual(stretchesOf(archived, 'fontName'));
    const xcdl = Buffer.from(xmlString(xcdlNode({ objects: [ours] })));
    expect((await validateDocument(inputDocument(xcdl, name), limits)).violations).toEqual([]);
  });

  test('every strip of a TIFF is read, and the tags after them', async () => {
    const file = 'corpus/tiff/flower-rgb-contig-08.tif';
    expect(await digest(file, original('xcel_tiff'))).toBe(digests.get(file));
    const planar = await first(path('inputs/flower-rgb-planar-08.tif'), original('xcel_tiff'));
    expect(valuesOf(planar)).toMatchObject({ planarConfiguration: 'planar', resolutionX: '72' });
  });

  test('the number toy keeps its own names', async () => {
    const toy = await first(
      path('xcel/examples/number/number.exp'),
      original('examples/number/xcel_number_example'),
    );
    expect(valuesOf(toy)).toEqual({ aNumber: '13', HALLO: 'R5;' });
  });

  test.each([
    ['pngsuite/basn2c08.png', 'xcel_png', [40, 100, -12, -1]],
    ['inputs/flower-minisblack-08.tif', 'xcel_tiff', [100, 3300, -1]],
  ])('a cut-off %s is an error', async (file, xcel, ends) => {
    for (const end of ends) {
      const cut = readFileSync(path(file)).subarray(0, end);
      await expect(first(cut, original(xcel))).rejects.toThrow(/at byte \d+.*line \d+/);
    }
  });
});
