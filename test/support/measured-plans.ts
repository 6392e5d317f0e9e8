import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { measurePlan } from '../../src/index';
import { DEFAULT_LIMITS } from '../../src/limits';
import { leavesOf } from '../../src/planning/plan';
import { readPlans } from '../../src/planning/read-plan';
import { inputDocument } from '../../src/xml/input';
import { corpus } from '../corpus';
import { example } from './command';
import { idea, mapXml } from './plans';

const LOG = '<changelog created="2020-01-01T00:00:00" changed="2020-01-01T00:00:00"/>';
const csv = (rows) =>
  Buffer.from(
    [['leaf', 'property', 'metric', 'transformer'], ...rows]
      .map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join())
      .join('\n'),
  );
const read = async (input) =>
  (await readPlans(inputDocument(input, 'plan'), { limits: DEFAULT_LIMITS }))[0];

/** The corpus's plans, but for one that is of version 3 in all but its number. */
export const validPlans = () =>
  readdirSync(corpus('planning/plans')).filter(
    (name) => name.endsWith('.xml') && !name.startsWith('electronic-papers'),
  );

/** The only plans of versions 3.0.0 and 3.9.9 break their schemas in small ways. */
const mended = (path) =>
  readFileSync(path, 'latin1')
    .replace(/(?<=<booleanResult>\s*)<value\s*(\/>|><\/value>)/g, '')
    .replace(/<measurementInfo>[^]*?<\/measurementInfo>/g, '')
    .replaceAll('ID="://', 'ID="action://');

/** For each scale: its restriction, and a row of a mapping file that gives it values. */
const SCALES = {
  boolean: ['Yes/No', 'image/similarity', 'equal', 'Yes=5/No=0.0000001'],
  yan: ['Yes/Acceptable/No', 'imageWidth', 'equal', 'Yes=5/Acceptable=3/No=0'],
  ordinal: ['none/lossless/lossy', 'compression', '', 'none=5/lossless=4/lossy=0'],
  freeString: [undefined, 'imageHeight', 'equal', 'Yes=5/<&é>=1'],
  positiveInteger: [undefined, 'image/width', '', 'steps 1/2/3/4/5'],
  positiveFloat: [undefined, 'relativeFileSize', '', 'linear 1e21/2/1/0.5/1e-7'],
  intRange: ['0/5', 'image/similarity', 'ae', 'steps 4/3/2/1/0'],
  floatRange: ['0/99', 'image/similarity', 'psnr', 'linear 1/2/3/4/5'],
  integer: [undefined, 'imageWidth', 'intDiff', 'steps 4/3/2/1/0'],
  float: [undefined, 'imageWidth', 'percDeviation', 'steps 4/3/2/1/0'],
};
const FOREIGN = ['action://cost', 'http://purl.org/DP/quality/measures#11', 'outcome://format/a#b'];

/** Each scale's leaf, bare leaves, and a row for each of them and of the plan's own leaves. */
function withEveryScale(original, plan) {
  const kinds = Object.keys(SCALES).filter(
    (kind) => kind !== 'freeString' || !plan.version.startsWith('2'),
  );
  const leaf = (name, content = '') =>
    `<leaf name="+${name}" weight="0" single="false" lock="false">${LOG}${content}</leaf>`;
  const restriction = (kind) => (SCALES[kind][0] ? ` restriction="${SCALES[kind][0]}"` : '');
  const added = [
    ...kinds.map((kind) => leaf(kind, `<${kind}Scale${restriction(kind)}>${LOG}</${kind}Scale>`)),
    ...['bare', ...FOREIGN.keys()].map((name) => leaf(name)),
  ];
  const own = leavesOf(plan.root);
  const paths = own.map(({ path }) => path.join(' > '));
  const rows = [
    ...kinds.map((kind) => [`+${kind}`, ...SCALES[kind].slice(1)]),
    ['+bare', 'image/width', 'equal'],
    ...FOREIGN.map((uri, n) => [`+${n}`, uri]),
    ...own.flatMap(({ scale }, n) =>
      paths.indexOf(paths[n]) === paths.lastIndexOf(paths[n])
        ? [[paths[n], ...SCALES[scale?.kind ?? 'boolean'].slice(1, 3)]]
        : [],
    ),
  ];
  const text = original.replace(/<\/node>\s*<\/tree>/, `${added.join('')}$&`);
  return { content: Buffer.from(text, 'latin1'), mapping: csv(rows) };
}

/**
 * A plan of the corpus, measured with every leaf mapped: once with all outputs, and then again
 * with the first output missing. Also gives what was measured, which is as valid as the original.
 */
export async function measuredCorpusPlan(name, scratch) {
  const path = corpus('planning/plans', name);
  const plan = await read(path);
  const image = readFileSync(corpus('migrations/one-sample/source.png'));
  for (const [index, { fullName, shortName }] of plan.samples.entries()) {
    const file = (fullName || shortName).replace(/.*[/\\]/, '');
    scratch.write(join(name, 'all', file), image);
    scratch.write(join(name, 'some', index === 0 ? 'other' : file), image);
  }
  const from = (folder) => ({
    samples: join(scratch.path, name, 'all'),
    folders: Object.fromEntries(
      plan.alternatives.map((each) => [each.name, join(scratch.path, name, folder)]),
    ),
  });
  const { content: before, mapping } = withEveryScale(mended(path), plan);
  const whole = await measurePlan(before, { ...from('all'), mapping });
  const results = [
    whole,
    await measurePlan(before, { ...from('some'), mapping }),
    await measurePlan(Buffer.from(whole.content), from('some')),
  ];
  return { version: plan.version, before, results };
}

const ODD_TREE = mapXml(
  idea(
    '',
    ...['Y/N', 'Y/A/N', '0/5', 'a/b', 'free text', '?', '€ <each>', ''].map((unit) =>
      idea('Size|outcome://object/relativeFileSize', idea(unit)),
    ),
    idea('', idea('Y/N')),
    idea('x'.repeat(40_000), idea('Y/N')),
    idea('Cost|://business/costs', idea('€')),
    idea('Same|http://purl.org/DP/quality/measures#2', idea('Y/N')),
  ),
);

/** Plans made from trees: the example, the corpus's, and one with odd names, units and folders. */
export async function measuredTrees() {
  const sources = { samples: example('plan/samples'), outputs: example('plan/outputs') };
  const folders = { ['😀'.repeat(20)]: sources.samples, 'No files': example('plan') };
  return [
    await measurePlan(example('plan/tree.mm'), {
      ...sources,
      mapping: example('plan/mapping.csv'),
    }),
    await measurePlan(corpus('planning/plans/website-tree.mm'), sources),
    await measurePlan(corpus('planning/plans/onb-theses-tree.mm'), sources),
    await measurePlan(Buffer.from(ODD_TREE), { ...sources, folders, units: true }),
  ];
}
