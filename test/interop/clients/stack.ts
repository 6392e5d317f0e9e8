import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, scratchFolder } from '../../support/command';
import { MAPS_PLAN } from '../../support/maps-plan';
import { useServer } from '../../support/server';
import { TOOLS } from '../../support/service-tools';

/**
 * The client programs of a stack, one for each service. To add one, put a file in the stack's
 * folder. It makes calls, and reports each as a check with a title, an actual and an expected value.
 */
export const clientsOf = (stack) =>
  readdirSync(join(__dirname, stack)).map((name) => [name, join(__dirname, stack, name)]);

/**
 * A server, and a folder of inputs that it may read. Against source.xcdl, changed.xcdl has:
 * - the same imageWidth, another compressionAlgorithm and no resolutionX;
 * - imageHeight 3 for 4, so a percDeviation of -25;
 * - one of 48 bytes greater by 16, so a hammingDistance of 1 and an RMSE of √(256/48) = 2.309401.
 *
 * The scans are one picture, drawn 240 by 160 pixels with #f3ead3 at the top left.
 */
export function useInputs() {
  const { path, write } = scratchFolder();
  const read = (name) => readFileSync(example(name), 'utf8');
  for (const name of ['source.xcdl', 'request.pcr.xml', 'request.coco.xml']) {
    write(name, read(name));
  }
  for (const name of ['scan.tif', 'scan.png', 'scan.jp2']) write(name, readFileSync(example(name)));
  write('maps.xml', MAPS_PLAN);
  write('tools.xml', TOOLS);
  write('png.xcel.xml', read('../data/xcel/png.xcel.xml'));
  const changed = read('target.xcdl')
    .replace('00 00 80 55', '10 00 80 55')
    .replace(/(imageHeight.*?)>4</s, '$1>3<');
  write('changed.xcdl', changed);
  // Not valid as UTF-8, so it arrives whole only over a binary-safe path.
  write(
    'changed-utf16.xcdl',
    Buffer.from(`\ufeff${changed.replace('UTF-8', 'UTF-16')}`, 'utf16le'),
  );
  write('invalid.xcdl', changed.replace('type="image"', 'type="picture"'));
  return { inputs: path, server: useServer(['--allow-path', path]) };
}

export const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The checks of a client without JSON: a line each, with tabs between the three parts. */
export const tabbedLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split('\t'))
    .map(([title, actual, expected]) => ({ title, actual, expected }));

export function expectChecks(checks) {
  const side = (name) => checks.map((check) => [check.title, check[name]]);
  expect(checks).not.toHaveLength(0);
  expect(side('actual')).toEqual(side('expected'));
}
