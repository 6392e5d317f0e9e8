import { readdirSync, readFileSync, statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { parseXml } from 'libxmljs2';
import { compare, extract, InputError } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';
import { example } from '../support/command';
import { parse } from '../support/xml';

const SMALL = 60_000;

describeWithCorpus("XCDL under Planets' own schema", () => {
  const path = corpus('schemas/xcdl/XCDLCore.xsd');
  const schema = parseXml(readFileSync(path, 'utf8'), { baseUrl: path });

  /** With a name of the closed list in place of each of ours. */
  function violations(xcdl) {
    const document = parse(xcdl.replace(/(<name [^>]*>)[^<]*/g, '$1imageWidth'));
    document.validate(schema);
    return document.validationErrors.map(({ message }) => message);
  }

  // The three largest small files of each folder and extension.
  const groups = new Map();
  for (const folder of [
    'extractor/corpus',
    'migrations',
    'field/documents',
    'field/images',
    'field/mail',
  ]) {
    for (const name of readdirSync(corpus(folder), { recursive: true }).sort()) {
      const { size } = statSync(corpus(folder, name));
      const extension = /\.(\w+)$/.exec(name)?.[1];
      if (!extension || size > SMALL) continue;
      const key = `${folder}/*.${extension}`;
      groups.set(key, [...(groups.get(key) ?? []), { file: corpus(folder, name), size }]);
    }
  }

  test('only the names of properties go beyond it', async () => {
    const written = new Set();
    for (const files of groups.values()) {
      for (const { file } of files.sort((a, b) => b.size - a.size).slice(0, 3)) {
        const xcdl = await extract(file, { limits: { maxPixels: 1e6 } }).then(text, (error) => {
          if (!(error instanceof InputError)) throw error;
        });
        if (xcdl === undefined) continue;
        expect([file, violations(xcdl)]).toEqual([file, []]);
        written.add(file.split('.').pop());
      }
    }
    const kinds = ['pdf', 'docx', 'odt', 'jp2', 'tif', 'png', 'jpg', 'wav', 'flac', 'eml', 'txt'];
    expect([...written]).toEqual(expect.arrayContaining(kinds));
  });

  test.each([
    [example('steps.tile'), example('tile.xcel.xml')],
    [example('scan.png'), corpus('extractor/xcel/xcel_png.xml')],
  ])('the same holds for %s by an XCEL', async (file, xcel) => {
    expect(violations(await text(await extract(file, { xcel })))).toEqual([]);
  });

  test('the form with `bool` and `sample` breaks it, and compares as equal', async () => {
    const now = await text(await extract(example('scan.jp2')));
    const released = now
      .replace(/(<val>true<\/val>\s*<type>)XCLLabel/, '$1bool')
      .replace(/(samplesPerPixel<[^]*?<val)>/, '$1 unit="sample">');
    expect(violations(released).join()).toMatch(/'sample'[^]*'bool'|'bool'[^]*'sample'/);
    const [{ properties }] = (await compare(Buffer.from(released), Buffer.from(now))).sets;
    expect(properties.filter(({ equal }) => !equal)).toEqual([]);
  });
});
