import { resolve } from 'node:path';
import { InputError, quoted } from '../../errors';
import { foldedPath } from '../../io/file-names';
import type { Limits } from '../../limits';
import { findFormat } from '../../xcl/catalogue';
import { memoryBytes } from '../../io/bytes';
import { childNamed, childrenNamed, token, type ByteDocument } from '../../xml/element';
import { leavesOf, type Leaf, type Plan, type TreeNode } from '../plan';
import { readPlans } from '../read-plan';
import { dialectOf } from './dialect';
import { entriesOf, outputFiles, outputFolders, sampleFiles, type Entry } from './files';
import { applyMapping } from './mapping';
import { isGap, type Gap, type Measure, type Outcome } from './measure';
import { leafName, type LeftOver, type MeasuredValue, type PlanMeasurement } from './measurement';
import { measureOf } from './measures';
import { runMeasures } from './run-measures';
import { Splicer } from './splice';
import { suggestMappings } from './suggest';
import { isUnweighted, treeAsPlan, wholeNames } from './tree-as-plan';
import { worstValue } from './values';
import { storable, writeValues } from './write-values';

export interface MeasureSources {
  /** The folder of the sample files. Without it, those embedded in the plan are used. */
  readonly samples?: string;
  /** Holds a folder for each alternative, by its name. */
  readonly outputs?: string;
  /** Folders by the alternative's name, in place of those under `outputs`. */
  readonly folders?: Readonly<Record<string, string>>;
  /** Whether a FreeMind tree's childless nodes are scales. */
  readonly units?: boolean;
}

interface Settings extends MeasureSources {
  readonly mapping?: ByteDocument;
  readonly limits: Limits;
}

export interface MeasuredPlan {
  readonly content: Buffer;
  readonly report: PlanMeasurement;
  /** Every file in the folders, none of which the new plan may replace. */
  readonly inputs: readonly string[];
}

interface OpenPlan {
  readonly plan: Plan;
  readonly splicer: Splicer;
}

/** Fills in a plan's values from its samples and each alternative's outputs. */
export async function measurePlan(
  document: ByteDocument,
  settings: Settings,
): Promise<MeasuredPlan> {
  const { limits, samples, outputs, folders: chosen = {} } = settings;
  const files = samples === undefined ? undefined : entriesOf(samples, 'files');
  const subfolders =
    outputs === undefined
      ? []
      : entriesOf(outputs, 'folders').filter(
          ({ path }) => samples === undefined || resolve(path) !== resolve(samples),
        );
  const warnings: string[] = [];
  const { plan, splicer } = await prepared(document, settings, files, subfolders, warnings);
  const names = plan.alternatives.filter(({ discarded }) => !discarded).map(({ name }) => name);
  const refuse = (reason: string): InputError =>
    new InputError(reason, { document: document.name });
  if (plan.samples.length === 0) throw refuse('has no sample records');
  if (names.length === 0) throw refuse('has no alternatives');
  const folders = foldersOf(plan, subfolders, chosen);
  if (!names.some((name) => folders.has(name))) {
    throw refuse(`there is no folder of outputs for any of ${names.map(quoted).join(', ')}`);
  }
  const used = new Set(folders.values());
  for (const { name } of subfolders.filter(({ path }) => !used.has(path))) {
    warnings.push(`the folder ${quoted(name)} belongs to no alternative`);
  }
  const listings = new Map([...folders].map(([name, path]) => [name, entriesOf(path, 'files')]));
  const sources = sampleFiles(plan, files);
  const targets = names.map((name) => {
    const listing = listings.get(name);
    if (listing) return outputFiles(sources, listing);
    return sources.map(() => ({ reason: 'the alternative has no folder of outputs' }));
  });

  const leaves = leavesOf(plan.root).map((leaf) => ({ leaf, measure: leafMeasure(leaf) }));
  const measures = leaves.flatMap(({ measure }) => (isGap(measure) ? [] : [measure]));
  const { outcomes, puids } = await runMeasures(measures, sources, targets, limits);
  const measured: MeasuredValue[] = [];
  const left: LeftOver[] = [];
  const sampleNames = plan.samples.map(({ shortName, fullName }) => shortName || fullName);
  const dialect = dialectOf(plan.version);
  let column = -1;
  for (const { leaf, measure } of leaves) {
    const place = { leaf: leafName(leaf), uri: leaf.criterion?.uri };
    if (isGap(measure)) {
      left.push({ ...place, reason: `${measure.reason}; ${entered(leaf, names, sources.length)}` });
      continue;
    }
    column++;
    const values = names.map((alternative, row) => {
      const own = outcomes[row].map((byMeasure) => byMeasure[column]);
      const groups = leaf.single ? [pooled(own, sampleNames)] : own;
      const worst = groups.map((group) => worstValue(group, leaf, measure));
      const texts = storable(worst, leaf, dialect);
      for (const [index, value] of texts.entries()) {
        const cell = {
          ...place,
          alternative,
          sample: leaf.single ? undefined : sampleNames[index],
        };
        const previous = leaf.values.get(alternative)?.[index];
        if (isGap(value)) left.push({ ...cell, reason: value.reason, previous });
        else measured.push({ ...cell, uri: place.uri ?? measure.uri, value, previous });
      }
      return [alternative, texts] as const;
    });
    writeValues(splicer, leaf, new Map(values), dialect);
    if (!leaf.transformer) left.push({ ...place, reason: 'it needs a transformer' });
  }
  const unmapped = leaves.map(({ leaf }) => leaf).filter(({ criterion }) => !criterion);
  const suggestions = suggestMappings(
    unmapped,
    [...new Set([...puids, ...statedPuids(plan)])],
    limits,
  );
  return {
    content: splicer.result(),
    report: {
      plan: plan.name,
      alternatives: names,
      samples: sampleNames,
      measured,
      left,
      suggestions,
      warnings,
    },
    inputs: [files ?? [], ...listings.values()].flat().map(({ path }) => path),
  };
}

/** The plan in Plato's form, with the mapping recorded. */
async function prepared(
  document: ByteDocument,
  { mapping, samples, folders = {}, ...options }: Settings,
  files: readonly Entry[] | undefined,
  subfolders: readonly Entry[],
  warnings: string[],
): Promise<OpenPlan> {
  const { name } = document;
  const open = async (source: ByteDocument): Promise<OpenPlan> => {
    const plans = await readPlans(source, options);
    const [plan] = plans;
    if (plans.length !== 1) {
      throw new InputError(`holds ${plans.length} plans: measure one at a time`, {
        document: name,
      });
    }
    if (plan.element) return { plan, splicer: new Splicer(source, plan.element) };
    if (samples === undefined || !files?.length)
      throw new InputError('is a tree, and needs a folder with samples', { document: name });
    const taken = new Set(Object.keys(folders).map(foldedPath));
    const alternatives = subfolders
      .map((each) => each.name)
      .filter((each) => !taken.has(foldedPath(each)));
    for (const inner of entriesOf(samples, 'folders')) {
      warnings.push(`the folder ${quoted(inner.name)} among the samples was not entered`);
    }
    if (lacksWeights(plan.root)) warnings.push('siblings without weights were given equal ones');
    for (const leaf of leavesOf(plan.root).filter(({ dropped }) => dropped)) {
      warnings.push(`${leafName(leaf)}: the nodes beside its unit were left out`);
    }
    const text = treeAsPlan(
      plan,
      [...alternatives, ...Object.keys(folders)],
      files.map((each) => each.name),
    );
    const made = await open({ name, bytes: memoryBytes(Buffer.from(text)) });
    for (const [short, whole] of wholeNames(made.plan)) {
      warnings.push(`${quoted(whole)} is too long a name for Plato, and became ${quoted(short)}`);
    }
    return made;
  };
  const first = await open(document);
  if (!mapping) return first;
  await applyMapping(mapping, first.plan, first.splicer);

  return open({ ...document, bytes: memoryBytes(first.splicer.result()) });
}

/** An alternative whose name was shortened still has its folder under the whole one. */
function foldersOf(
  plan: Plan,
  subfolders: readonly Entry[],
  chosen: Readonly<Record<string, string>>,
): Map<string, string> {
  const shorts = new Map([...wholeNames(plan)].map(([short, whole]) => [whole, short]));
  const shortOf = (name: string): string => shorts.get(name) ?? name;
  const found = subfolders.flatMap(({ name, path }) =>
    shortOf(name) === name ? [] : [[shortOf(name), path] as const],
  );
  const given = Object.entries(chosen).map(([name, path]) => [shortOf(name), path] as const);
  return outputFolders(
    plan.alternatives.map(({ name }) => name),
    subfolders,
    Object.fromEntries([...found, ...given]),
  );
}

function lacksWeights(node: TreeNode): boolean {
  return node.kind === 'node' && (isUnweighted(node) || node.children.some(lacksWeights));
}

function leafMeasure({ criterion, scale }: Leaf): Measure | Gap {
  if (!criterion) return { reason: 'it is unmapped' };
  return scale ? measureOf(criterion.uri) : { reason: 'it has no scale' };
}

/** All samples' outcomes as one list, whose gaps name their sample. */
function pooled(bySample: readonly (readonly Outcome[])[], samples: readonly string[]): Outcome[] {
  return bySample.flatMap((outcomes, index) =>
    outcomes.map((each) => (isGap(each) ? { reason: `${samples[index]}: ${each.reason}` } : each)),
  );
}

function entered(leaf: Leaf, alternatives: readonly string[], samples: number): string {
  const each = leaf.single ? 1 : samples;
  const values = alternatives.flatMap((name) => leaf.values.get(name)?.slice(0, each) ?? []);
  const count = values.filter((value) => value !== undefined).length;
  return `${count} of ${each * alternatives.length} values were entered before`;
}

/** What the plan says its samples are, for those that are not at hand. */
function statedPuids({ element }: Plan): string[] {
  const list = element && childNamed(element, 'sampleRecords');
  return (list ? childrenNamed(list, 'record') : [])
    .flatMap((record) => childrenNamed(record, 'formatInfo'))
    .flatMap((format) => token(format, 'puid') ?? [])
    .filter((puid) => findFormat(puid));
}
