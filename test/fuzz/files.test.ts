import assert from 'node:assert';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { InputError } from '../../src/errors';
import { extract } from '../../src/extractor/extract';
import { limitsOf } from '../../src/limits';
import { policyOf } from '../../src/verify/policy';
import { verifyPair } from '../../src/verify/verify';
import { collect } from '../../src/io/flow';
import { memoryBytes } from '../../src/io/bytes';
import { corpus, describeWithCorpus } from '../corpus';
import { example } from '../support/command';
import { normDataOf, sha256 } from '../support/extract';
import { shippedXcel } from '../support/xcel';
import { campaign, isLongRun } from './campaign';
import { mutantOf, mutate } from './mutate';
import { intact, SEEDS } from './seeds';

const MIB = 1024 * 1024;
const limits = limitsOf({
  maxPixels: 4 * MIB,
  maxDecodedBytes: 16 * MIB,
  maxInflatedBytes: 16 * MIB,
  maxXcelBytes: 16 * MIB,
  maxXcelSteps: 200_000,
  maxEditSteps: 10_000_000,
  maxObjects: 100,
});

const named = (name, content) => ({ name, bytes: memoryBytes(content) });

/** A description, or undefined for a refusal. Anything else is a failure. */
async function described(content, xcel = undefined) {
  try {
    return await extract(named('file', content), { limits, xcel: xcel && named('xcel', xcel) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert(error.document, `a refusal names no file: ${error.message}`);
    assert(
      !/not enough memory|for Node.js|than Node.js can keep/.test(error.message),
      error.message,
    );
    return undefined;
  }
}

const contentOf = ({ objects }) => objects.map((object) => sha256(normDataOf(object))).join();

let policy;
beforeAll(async () => (policy = await policyOf([], undefined, limits)));

async function checkMutant(original, mutant, random) {
  if (!(await described(mutant)) || Buffer.compare(original, mutant) === 0) return;
  const candidate = (content) => ({ name: 'file', open: () => memoryBytes(content) });
  let pair;
  const options = { policy, limits, inspect: (compared) => void (pair = compared) };
  const [source, target] = random.oneIn(3) ? [mutant, original] : [original, mutant];
  const { verdict } = await verifyPair(candidate(source), candidate(target), options);
  if (verdict !== 'preserved' || pair.source.objects[0].content.kind === 'text') return;
  const [a, b] = await Promise.all(
    [pair.source, pair.target].map(({ objects }) =>
      collect(objects[0].content, Buffer.alloc).then(Buffer.from),
    ),
  );
  // Samples may be stored in another layout, but then their length differs.
  assert(a.length !== b.length || a.equals(b), 'other samples are called preserved');
}

/** Where docs/files.md admits that a cut cannot be seen. A stump of any file may be plain text. */
const HIDES_CUTS = /text|HTML/i;

async function checkCut(original, cut) {
  const part = await described(cut);
  if (!part || HIDES_CUTS.test(part.format.name)) return;
  if (part.format.name === 'E-mail' && !/multipart\//i.test(cut.toString('latin1'))) return;
  const whole = await described(original);
  assert(!whole || contentOf(part) === contentOf(whole), 'a cut-off file gives other content');
}

function cutOf(bytes, random) {
  const lost = 1 + random.below(Math.min(bytes.length, random.pick([8, 64, Infinity, Infinity])));
  return bytes.subarray(0, bytes.length - lost);
}

describe.each(Object.entries(SEEDS))('%s', (name, seed) => {
  const original = intact(seed);

  test('the seed is valid', async () => {
    const { format } = await extract(named('file', original), { limits });
    expect(/plain text/i.test(format.name)).toBe(name === 'plain text');
  });

  campaign(`${name}, damaged`, 30, (random, keep) =>
    checkMutant(original, keep(mutantOf(seed, random)), random),
  );
  campaign(`${name}, cut off`, 15, (random, keep) =>
    checkCut(original, keep(cutOf(original, random))),
  );
});

describe.each([
  ['PNG', shippedXcel('png'), SEEDS['PNG plain']],
  ['BMP', shippedXcel('bmp'), SEEDS.BMP],
  ['WAV', shippedXcel('wav'), SEEDS.WAV],
  ['tiles', example('tile.xcel.xml'), () => readFileSync(example('steps.tile'))],
])('the XCEL for %s', (name, path, seed) => {
  const xcel = readFileSync(path);

  test('reads its seed', async () => expect(await described(intact(seed), xcel)).toBeDefined());

  campaign(`XCEL for ${name}, damaged`, 30, (random, keep) =>
    described(intact(seed), keep(mutate(xcel, random))),
  );
  campaign(`XCEL for ${name}, on a damaged file`, 30, (random, keep) =>
    described(keep(mutantOf(seed, random)), xcel),
  );
});

if (isLongRun && process.env.PLANETS_CORPUS) {
  describeWithCorpus('the corpus', () => {
    const paths = ['extractor/corpus', 'extractor/pngsuite', 'migrations']
      .flatMap((folder) =>
        readdirSync(corpus(folder), { recursive: true }).map((name) => corpus(folder, name)),
      )
      .filter(
        (path) =>
          statSync(path).isFile() && statSync(path).size > 0 && statSync(path).size < MIB / 4,
      )
      .sort();
    campaign('corpus, damaged', 0, (random, keep) => {
      const original = readFileSync(random.pick(paths));
      return checkMutant(original, keep(mutate(original, random)), random);
    });
    campaign('corpus, cut off', 0, (random, keep) => {
      const original = readFileSync(random.pick(paths));
      return checkCut(original, keep(cutOf(original, random)));
    });
  });
}
