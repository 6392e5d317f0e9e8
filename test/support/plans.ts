import { DEFAULT_LIMITS } from '../../src/limits';
import { readPlans } from '../../src/planning/read-plan';
import { inputDocument } from '../../src/xml/input';

const escaped = (text) => String(text).replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** An inner node of a Plato tree. */
export const branch = (name, weight, ...children) =>
  `<node name="${escaped(name)}" weight="${weight}">\n${children.join('\n')}\n</node>`;

/**
 * A Plato leaf. `values` has a value, or a list with one for each sample, for each alternative;
 * null is a blank. Options: `targets` ({Yes: 5, No: 0}) or `thresholds` (by default 1 to 5,
 * `linear` unless false, so that a value from 1 to 5 is its own utility), `scale`, `restriction`,
 * `aggregation`, `single`, `criterion` (a URI) and `extra` (XML).
 */
export function leaf(name, weight, values = {}, options = {}) {
  const { targets, thresholds = [1, 2, 3, 4, 5], linear = true, criterion, extra = '' } = options;
  const { scale = targets ? 'ordinal' : 'positiveFloat', aggregation = 'WORST' } = options;
  const { restriction = Object.keys(targets ?? {}).join('/') } = options;
  const { single = !Object.values(values).some(Array.isArray) } = options;
  const transformer = targets
    ? `<ordinalTransformer><mappings>${Object.entries(targets)
        .map(([ordinal, target]) => `<mapping ordinal="${escaped(ordinal)}" target="${target}"/>`)
        .join('')}</mappings></ordinalTransformer>`
    : `<numericTransformer><mode value="${linear ? 'LINEAR' : 'THRESHOLD_STEPPING'}"/><thresholds>${thresholds
        .map((bound, at) => `<threshold${at + 1}>${bound}</threshold${at + 1}>`)
        .join('')}</thresholds></numericTransformer>`;
  const result = (value) =>
    `<${scale}Result>${value === null ? '' : `<value>${escaped(value)}</value>`}</${scale}Result>`;
  const evaluation = Object.entries(values).map(
    ([key, given]) =>
      `<alternative key="${escaped(key)}">${[given].flat().map(result).join('')}</alternative>`,
  );
  return `<leaf name="${escaped(name)}" weight="${weight}" single="${single}">
<aggregationMode value="${aggregation}"/><${scale}Scale restriction="${escaped(restriction)}"/>
${transformer}${criterion ? `<criterion ID="${escaped(criterion)}"/>` : ''}${extra}
<evaluation>${evaluation.join('')}</evaluation></leaf>`;
}

/** A `plan` element. `tree` lists the root's children; `data` is every sample's base64. */
export function plan({
  name = 'Plan',
  state = 11,
  alternatives = ['A', 'B'],
  discarded = [],
  samples = ['one'],
  data = '',
  tree = [],
  extra = '',
}) {
  const records = samples.map(
    (sample) =>
      `<record shortName="${escaped(sample)}" fullname="${escaped(sample)}"><data hasData="${data !== ''}" encoding="base64">${data}</data></record>`,
  );
  const listed = [...alternatives, ...discarded].map(
    (each) => `<alternative name="${escaped(each)}" discarded="${discarded.includes(each)}"/>`,
  );
  return `<plan><properties name="${escaped(name)}"><state value="${state}"/></properties>
<sampleRecords>${records.join('')}</sampleRecords>
<alternatives>${listed.join('')}</alternatives>
<tree>${branch('Root', 1, ...tree)}</tree>${extra}</plan>`;
}

/** A Plato file of `plan` elements. */
export const plansXml = (...plans) =>
  `<?xml version="1.0" encoding="UTF-8"?>
<plans xmlns="http://ifs.tuwien.ac.at/dp/plato" version="3.9.9">${plans.join('\n')}</plans>\n`;

/** A FreeMind node, and a map around one. */
export const idea = (text, ...children) =>
  `<node TEXT="${escaped(text)}">${children.join('')}</node>`;
export const mapXml = (root) => `<map version="1.0.1">${root}</map>\n`;

export const readXml = (content, options = {}) =>
  readPlans(inputDocument({ name: 'plan.xml', content }, 'plan'), {
    limits: DEFAULT_LIMITS,
    ...options,
  });

/** The model of a plan with the options of `plan`. */
export const buildPlan = async (options) => (await readXml(plansXml(plan(options))))[0];
