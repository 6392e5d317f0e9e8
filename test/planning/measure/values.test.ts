import { statSync } from 'node:fs';
import { example, scratchFolder } from '../../support/command';
import { measurePair } from '../../support/measure-pair';

const scratch = scratchFolder();

test('a perfect migration from TIFF to PNG measures as perfect', async () => {
  const [source, target] = [example('scan.tif'), example('scan.png')];
  const expected = {
    'image/similarity#equal': 'Yes',
    'image/width': 240,
    'image/height': 160,
    compression: 'lossless',
    relativeFileSize: statSync(target).size / statSync(source).size,
    // 300 per inch against 11,811 per metre.
    'resolutionX#equal': 'Yes',
    'resolutionY#percDeviation': 0,
    'resolutionY#ratDiff': 0,
    // 8 8 8 against 8.
    'bitsPerSample#equal': 'Yes',
    'bitsPerSample#intDiff': 0,
    // Upright, which PNG does not need to say.
    'imageOrientation#equal': 'Yes',
    'normData#equal': 'Yes',
    // Storage counts where a leaf asks for it.
    'formatPuid#equal': 'No',
  };
  expect(await measurePair(source, target, Object.keys(expected), scratch)).toEqual(expected);
});
