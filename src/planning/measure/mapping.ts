import { InputError, quoted } from '../../errors';
import { decimalMarkOf, decimalOf } from '../../io/decimal-marks';
import { foldedPath } from '../../io/file-names';
import { openSpreadsheet, type Row } from '../../io/spreadsheet';
import { collapsed } from '../../io/white-space';
import { findProperty } from '../../xcl/catalogue';
import type { ByteDocument } from '../../xml/element';
import { leavesOf, type Leaf, type Plan, type Scale, type Transformer } from '../plan';
import { dialectOf, type Dialect } from './dialect';
import { criterionMarkup, scaleMarkup, transformerMarkup } from './markup';
import { isGap, OBJECT_URI, type Measure } from './measure';
import { leafName } from './measurement';
import { measureOf } from './measures';
import type { Splicer } from './splice';
import { isNumeric, labelsOf } from './values';

export const MAPPING_COLUMNS = ['leaf', 'property', 'metric', 'transformer'] as const;

/** For a Yes/No leaf that gets a measure and has no transformer. */
export const YES_OR_OUT = 'Yes=5/No=0';

type MappingRow = Readonly<Record<(typeof MAPPING_COLUMNS)[number], string>>;

/** Records a mapping file's criteria and transformers in the plan. */
export async function applyMapping(
  mapping: ByteDocument,
  plan: Plan,
  splicer: Splicer,
): Promise<void> {
  const { header, rows, separator } = await tableOf(mapping);
  const names = header.cells.map(fold);
  const numbers = rows.flatMap(
    ({ cells }) => cells[names.indexOf('transformer')]?.split(/[\s/=]/) ?? [],
  );
  const mark = decimalMarkOf(numbers, separator);
  const mapped = new Map<Leaf, number>();
  for (const { line, cells } of rows) {
    const cell = (name: string): string => cells[names.indexOf(name)]?.trim() ?? '';
    try {
      if (cells.slice(names.length).some((extra) => extra.trim() !== '')) {
        throw new InputError('there are more cells than the header has');
      }
      const leaf = leafAt(cell('leaf'), plan);
      if (mapped.has(leaf)) throw new InputError(`line ${mapped.get(leaf)} has the same leaf`);
      mapped.set(leaf, line);
      if (cell('uri') && cell('property'))
        throw new InputError('give a property or a URI, not both');
      const property = cell('uri') || cell('property');
      const row = { property, metric: cell('metric'), transformer: cell('transformer'), mark };
      record(row, leaf, dialectOf(plan.version), splicer);
    } catch (error) {
      if (!(error instanceof InputError) || error.document !== undefined) throw error;
      throw new InputError(error.reason, { document: mapping.name, line });
    }
  }
}

function fold(text: string): string {
  return foldedPath(collapsed(text));
}

/** The header and the rows, without any title above. The separator is the one that makes a header. */
async function tableOf({
  name,
  bytes,
}: ByteDocument): Promise<{ header: Row; rows: Row[]; separator: string }> {
  const sheet = await openSpreadsheet(name, bytes);
  let failure: InputError | undefined;
  for (const separator of sheet.separator ? [sheet.separator] : [',', ';', '\t', '|']) {
    const rows: Row[] = [];
    try {
      for await (const row of sheet.rows(separator)) rows.push(row);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
      continue;
    }
    const header = rows.findIndex(({ cells }) => {
      const names = cells.map(fold);
      return names.includes('leaf') && ['property', 'uri'].some((each) => names.includes(each));
    });
    if (header >= 0) return { header: rows[header], rows: rows.slice(header + 1), separator };
  }
  const reason = `a header must name the columns: ${MAPPING_COLUMNS.join(', ')}`;
  throw failure ?? new InputError(reason, { document: name });
}

/** By its whole path, with or without the root, or by an end of it that no other leaf has. */
function leafAt(path: string, { root }: Plan): Leaf {
  const keyOf = (text: string): string =>
    // A spreadsheet keeps a name such as "-1" from being a formula with an apostrophe.
    `/${fold(text.replace(/^'(?=[=+\-@])/, '')).replace(/ ?[>/] ?/g, '/')}`;
  const wanted = keyOf(path);
  const leaves = leavesOf(root);
  const found = [
    leaves.filter((leaf) => leafName(leaf) === path),
    leaves.filter((leaf) => keyOf(leafName(leaf)) === wanted),
    leaves.filter((leaf) => keyOf(`${root.name}/${leafName(leaf)}`).endsWith(wanted)),
  ].find(({ length }) => length > 0);
  if (!found) throw new InputError(`the plan has no leaf ${quoted(path)}`);
  if (found.length === 1) return found[0];
  throw new InputError(`${found.length} leaves are called ${quoted(path)}: give the whole path`);
}

function measureNamed(property: string, metric: string): Pick<Measure, 'uri'> & Partial<Measure> {
  const name = metric ? `${property}#${metric}` : property;
  const isUri = property.includes('://');
  const direct = measureOf(isUri ? name : OBJECT_URI + name);
  if (!isGap(direct)) return direct;
  if (isUri && !property.startsWith(`${OBJECT_URI}xcl/`)) return { uri: name };
  const xclName = property.replace(/^(.*\/)?xcl\/|#.*/g, '');
  if (!findProperty(xclName))
    throw new InputError(`there is no measure or property ${quoted(name)}`);
  const measure = property.includes('xcl/') ? direct : measureOf(`${OBJECT_URI}xcl/${name}`);
  if (isGap(measure)) throw new InputError(measure.reason);
  return measure;
}

function record(
  row: Omit<MappingRow, 'leaf'> & { readonly mark?: string },
  leaf: Leaf,
  dialect: Dialect,
  splicer: Splicer,
): void {
  const { element } = leaf;
  if (!element) return;
  if (row.metric && !row.property) throw new InputError('a metric needs a property');
  const measure = row.property ? measureNamed(row.property, row.metric) : undefined;
  const scale = leaf.scale ?? measure?.scale;
  if (scale && measure?.scale && isNumeric(scale) !== isNumeric(measure.scale)) {
    throw new InputError(
      `the leaf's scale is ${scale.kind}, and ${quoted(row.property)} gives ${measure.scale.kind}`,
    );
  }
  const byDefault = measure?.scale && !leaf.transformer && scale?.kind === 'boolean';
  const text = row.transformer || (byDefault ? YES_OR_OUT : '');
  const parts = [
    [/Scale$/, !leaf.scale && scale && scaleMarkup(scale)],
    [/Transformer$/, text && transformerMarkup(transformerOf(text, scale, row.mark))],
    [
      /^(measurementMapping|measurementInfo|criterion|measure)$/,
      measure && criterionMarkup(measure, dialect),
    ],
  ] as const;
  for (const [index, [pattern, markup]] of parts.entries()) {
    if (!markup) continue;
    const next = element.children.find(
      ({ name }) => name === 'evaluation' || parts.slice(index).some(([each]) => each.test(name)),
    );
    splicer.insert(element, markup, next);
    for (const old of element.children) if (pattern.test(old.name)) splicer.remove(old);
  }
}

function numberOf(text: string, mark?: string): number {
  const number = text.trim() === '' ? NaN : decimalOf(text.trim(), mark);
  if (!Number.isFinite(number)) throw new InputError(`${quoted(text)} is not a number`);
  return number;
}

function transformerOf(text: string, scale: Scale | undefined, mark?: string): Transformer {
  if (!scale) throw new InputError('the leaf has no scale for the transformer');
  return isNumeric(scale)
    ? numericTransformer(text, mark)
    : ordinalTransformer(text, labelsOf(scale));
}

function numericTransformer(text: string, mark?: string): Transformer {
  const [, mode, list] = /^(linear|steps)\s+([^/]+(?:\/[^/]+){4})$/i.exec(text) ?? [];
  if (!mode)
    throw new InputError('give five thresholds, as in "linear 5/2/1/0.5/0.2" or "steps 1/2/3/4/5"');
  const thresholds = list.split('/').map((each) => numberOf(each, mark));
  const slopes = thresholds.slice(1).map((value, n) => Math.sign(value - thresholds[n]));
  if (new Set(slopes).size > 1) throw new InputError('the thresholds must all rise or all fall');
  return { kind: 'numeric', linear: fold(mode) === 'linear', thresholds };
}

function ordinalTransformer(text: string, labels: readonly string[]): Transformer {
  const targets = new Map<string, number>();
  for (const item of text.split('/')) {
    const [, name, number] = /^(.*)=([^=]*)$/.exec(item) ?? [];
    if (!name) throw new InputError(`give each value a utility, as in "${YES_OR_OUT}"`);
    const label = labels.length ? labels.find((each) => fold(each) === fold(name)) : name.trim();
    if (label === undefined) throw new InputError(`the leaf's scale has no value ${quoted(name)}`);
    if (targets.has(label)) throw new InputError(`${quoted(label)} has two utilities`);
    // A utility is at most 5, so neither sign can mark thousands.
    const utility = numberOf(number.replace(',', '.'), '.');
    if (utility < 0 || utility > 5) throw new InputError('a utility is from 0 to 5');
    targets.set(label, utility);
  }
  const lacking = labels.find((label) => !targets.has(label));
  if (lacking !== undefined) throw new InputError(`${quoted(lacking)} has no utility`);
  return { kind: 'ordinal', targets };
}
