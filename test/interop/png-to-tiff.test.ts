import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compare } from '../../src';
import { corpus, describeWithCorpus } from '../corpus';
import { execute, output, scratchFolder } from '../support/command';
import { extract } from '../support/extract';

const CONVERT = '/usr/bin/convert';

/** The experiment of the XCL paper: did converting PngSuite to TIFF change the content? */
describeWithCorpus('PngSuite converted to TIFF by ImageMagick', () => {
  const { path } = scratchFolder();
  const names = readdirSync(corpus('extractor/pngsuite')).filter((name) =>
    /^[^x].*png$/.test(name),
  );
  const shown = async (file) =>
    (await execute(CONVERT, [file, '-set', 'colorspace', 'sRGB', '-depth', '16', 'rgba:-'])).bytes;
  const layout = async (file) => {
    const { colour, alpha, sampleBytes } = (await extract(file)).objects[0].normData[0].samples;
    return `${colour}${alpha ? '+alpha' : ''} ${sampleBytes * 8}`;
  };

  test('normData differs exactly where the samples do, whatever their layout', async () => {
    const [found, expected, report] = [{}, {}, {}];
    for (const name of names) {
      const [png, tiff] = [corpus('extractor/pngsuite', name), join(path, `${name}.tif`)];
      await output(CONVERT, [png, tiff]);
      const { properties } = (await compare(png, tiff)).sets[0];
      found[name] = properties.find((each) => each.name === 'normData').equal;
      const [from, to] = [await layout(png), await layout(tiff)];
      const same = (await shown(png)).equals(await shown(tiff));
      expected[name] = same;
      const outcome = !same ? 'samples changed' : from === to ? 'equal' : `${from} stored as ${to}`;
      (report[outcome] ??= []).push(name);
    }
    for (const [outcome, list] of Object.entries(report)) {
      process.stdout.write(
        `${outcome}: ${list.length}${outcome === 'equal' ? '' : ` (${list.join(' ')})`}\n`,
      );
    }
    expect(found).toEqual(expected);
    expect(report.equal.length).toBeGreaterThan(100);
  }, 300_000);
});
