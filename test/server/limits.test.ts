import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { LIMIT_NAMES, limitFlag } from '../../src/limits';
import { example, ROOT } from '../support/command';
import {
  ask,
  onLinux,
  padded,
  PATH,
  peakMib,
  SMALL,
  useHeldDocuments,
  workersOf,
} from '../support/http';
import { useServer } from '../support/server';
import { base64, envelope, operation, uri } from '../support/soap';
import { imageOf, tiffOf } from '../support/tiff';
import { item, xcelOf } from '../support/xcel';

const documents = useHeldDocuments();
const server = useServer(
  () => [
    ...['--workers', '1', '--allow-url', documents.url(), '--max-seconds', '30'],
    ...['--max-body-bytes', '8M', '--max-inflated-bytes', '8M', '--max-markup-bytes', '3M'],
    ...['--max-nodes', '20000', '--max-objects', '10', '--max-decoded-bytes', '1M'],
    ...['--max-xcel-steps', '10000', '--max-xcel-bytes', '5M', '--max-edit-steps', '1000'],
    ...['--max-fetch-seconds', '1', '--max-store-bytes', '1000', '--allow-path', example('')],
  ],
  { NODE_OPTIONS: '--max-old-space-size=96' },
);

const send = (body, headers = {}) => ask(server, PATH, headers, body);
const call = (...parts) => send(envelope(operation(...parts)));
const validate = (xml) => call('Validate', base64('document', xml));
const extract = (file, ...more) => call('Extract', base64('file', file), ...more);
const byXcel = (file, body) => extract(file, base64('xcel', xcelOf(body)));
const text = (role, word) => base64(role, `${word} `.repeat(2000));
const levenshtein = `<pcRequest><compSet><source name="source"/><target name="target"/><property id="2" name="normData">
  <metric id="15" name="levenshteinDistance"/></property></compSet></pcRequest>`;

const INFLATING = `<processing type="pushXCEL" xcelRef="z"><processingMethod name="addFilter">
  <param value="compression"/><param value="FlateDecode"/></processingMethod></processing>
  <symbol identifier="z"/>`;

const PAST = {
  maxBodyBytes: () => send(padded(SMALL, 9 << 20), { 'Transfer-Encoding': 'chunked' }),
  // Gzip members follow one another, so this is 4 GiB.
  maxInflatedBytes: () =>
    send(Buffer.concat(Array(1024).fill(gzipSync(padded('', 4 << 20)))), {
      'Content-Encoding': 'gzip',
    }),
  maxMarkupBytes: () => validate(`<a>${'x'.repeat(4 << 20)}</a>`),
  maxDepth: () => validate(`${'<a>'.repeat(5000)}${'</a>'.repeat(5000)}`),
  maxNodes: () => validate(`<a>${'<b/>'.repeat(500_000)}</a>`),
  maxPixels: () => extract(tiffOf([imageOf(100_000, 100_000, [0])])),
  maxDecodedBytes: () => extract(tiffOf([imageOf(2000, 1000, Buffer.alloc(2e6))])),
  maxObjects: () => extract(tiffOf(Array(11).fill(imageOf(1, 1, [0])))),
  maxXcelSteps: () => byXcel('a'.repeat(50_000), item('<symbol length="1"/>', 'multiple="true"')),
  maxXcelDepth: () =>
    byXcel('a', item('<processing type="pullXCEL" xcelRef="a"/>', 'identifier="a"')),
  maxXcelBytes: () => byXcel(deflateSync(Buffer.alloc(7e6)), INFLATING),
  maxTargets: () => call('FPMRequest', '<p:puid>fmt/11</p:puid>'.repeat(1001)),
  maxEditSteps: () =>
    call(
      'Compare',
      text('source', 'alpha'),
      text('target', 'omicron'),
      base64('config', levenshtein),
    ),
  maxFetchSeconds: () => call('Validate', uri('document', documents.url())),
  maxStoreBytes: () =>
    ask(
      server,
      '/pserv-pc-extractor/Extractor2URI',
      {},
      envelope(`<s:BasicCharacteriseOneBinaryXCELtoURIJustBinary xmlns:s="http://planets-project.eu/services">
        <input_image_URI>${example('scan.png')}</input_image_URI></s:BasicCharacteriseOneBinaryXCELtoURIJustBinary>`),
    ),
};

/** These need requests that overlap or dawdle, and are in staying-up.test.ts. */
const OVER_TIME = ['maxSeconds', 'maxQueue', 'maxUploads', 'maxStallSeconds', 'minBytesPerSecond'];

test('every limit is tested and documented', () => {
  expect([...Object.keys(PAST), ...OVER_TIME].sort()).toEqual([...LIMIT_NAMES].sort());
  const manual = readFileSync(`${ROOT}/docs/server.md`, 'utf8');
  expect(LIMIT_NAMES.filter((name) => !manual.includes(`| \`${limitFlag(name)}\``))).toEqual([]);
});

test.each(Object.keys(PAST))('past %s, the answer names the flag', async (name) => {
  expect((await PAST[name]()).text).toContain(`(${limitFlag(name)})`);
  expect((await send(SMALL)).status).toBe(200);
});

onLinux('no limit was reached at the cost of a worker or of much memory', async () => {
  expect((await ask(server, '/metrics')).text).toContain('planets_worker_replacements_total 0\n');
  const peaks = [server.child.pid, ...workersOf(server)].map(peakMib);
  expect(peaks.length).toBeGreaterThan(1);
  expect(Math.max(...peaks)).toBeLessThan(400);
});
