import { inWords } from '../io/table';
import { findProperty } from '../xcl/catalogue';
import type { FilePair, Observation } from './check';
import { judgeContent, type Evidence } from './content';
import { numberOf } from './fractions';
import { findCheck } from './kinds';
import { groupFindings } from './metadata/field-groups';
import { endsOf } from './profile';
import type { Constraint, Measure, Profile, SignificantProperty } from './profile';
import { verdictOf, type Finding, type PropertyOutcome, type Verification } from './verification';

export type Judgement = Pick<
  Verification,
  'verdict' | 'content' | 'findings' | 'properties' | 'differences'
>;

const ORDER: readonly Finding['outcome'][] = ['changed', 'undetermined', 'tolerated'];

/** A thousand changed pages need not be a thousand lines. */
const MOST_FINDINGS = 20;

/** Holds a pair against every property of a profile. */
export async function judge(pair: FilePair, profile: Profile): Promise<Judgement> {
  const findings: Finding[] = [];
  const properties: PropertyOutcome[] = [];
  const differences = new Map<number, Verification['differences'][number]>();
  const evidence: Evidence[] = [];
  let contentCompared = false;
  for (const property of profile.properties) {
    const observations: Observation[] = [];
    let measured = property.measures.length > 0;
    for (const measure of property.measures) {
      const observed = await observe(pair, measure, property);
      // Presence alone says nothing of the content.
      if (compares(property)) evidence.push({ property, measure, observations: observed });
      measured &&= observed !== undefined;
      contentCompared ||= !!observed?.length && (await comparesContent(pair, measure, property));
      for (const each of observed ?? []) observations.push(each);
    }
    const groups = groupsOf(observations, property);
    const own = observations.flatMap((each) => (each.field ? [] : findingOf(each, property)));
    if (!measured && property.significance > 0) {
      own.push(finding(property, 'undetermined', `${property.title}: cannot be measured`));
    }
    findings.push(...groups, ...abridged(own, property));
    properties.push(outcomeOf(property, observations, [...groups, ...own], measured));
    for (const { differences: found } of observations) {
      if (found) differences.set(found.object, found);
    }
  }
  if (!contentCompared) {
    const message = `the profile ${profile.name} did not compare the content (normData) at a level above 0`;
    findings.push({ cause: 'profile', outcome: 'undetermined', message });
  }
  return {
    verdict: verdictOf(findings.map(({ outcome }) => outcome)),
    content: judgeContent(profile.kind, evidence, properties),
    findings: findings.sort((a, b) => ORDER.indexOf(a.outcome) - ORDER.indexOf(b.outcome)),
    properties,
    differences: [...differences.values()],
  };
}

async function observe(
  pair: FilePair,
  measure: Measure,
  property: SignificantProperty,
): Promise<readonly Observation[] | undefined> {
  const check =
    compares(property) && measure.metric && (await findCheck(measure.metric, pair.source.kind));
  if (!check) return (await import('./xcl-measures.js')).observeXcl(pair, measure, property);
  const names = measure.properties.flatMap((name) => findProperty(name)?.name ?? []);
  return names.length === measure.properties.length ? check(pair, names) : undefined;
}

function compares({ method }: SignificantProperty): boolean {
  return method === 'Validate' || method === 'Measure';
}

async function comparesContent(
  { source }: FilePair,
  { properties, metric }: Measure,
  property: SignificantProperty,
): Promise<boolean> {
  // At level 0 any other content would pass.
  const counts = compares(property) && property.significance > 0;
  const named = properties.some((name) => findProperty(name)?.name === 'normData');
  if (!counts || !named) return false;
  const check = metric === undefined ? undefined : await findCheck(metric, source.kind);
  // The comparator's own metrics all compare the normData that they are given.
  return !check || check.readsContent === true;
}

/** Without a constraint for the community, Measure allows no change. */
function findingOf(observation: Observation, property: SignificantProperty): Finding[] {
  const { outcome, value, message = `${property.title}: ${outcome}` } = observation;
  const { constraints } = property;
  if (outcome === 'unknown') return [finding(property, 'undetermined', message)];
  if (constraints.length === 0 || value === undefined) {
    return outcome === 'same'
      ? []
      : [finding(property, observation.tolerated ? 'tolerated' : 'changed', message)];
  }
  const broken = constraints.find(
    (each) => !(each.orUnchanged && outcome === 'same') && !fits(value, each),
  );
  if (!broken) return outcome === 'same' ? [] : [finding(property, 'tolerated', message)];
  const shown = typeof value === 'number' ? inWords(value) : value;
  const found = observation.message ?? `${property.title}: ${shown}`;
  return [finding(property, 'changed', `${found}; allowed: ${allowed(broken)}`)];
}

/** Metadata fields are reported by group, and none is left out. */
function groupsOf(observations: readonly Observation[], property: SignificantProperty): Finding[] {
  const judged = observations.flatMap((each) => {
    const { field } = each;
    return field ? findingOf(each, property).map(({ outcome }) => ({ outcome, field })) : [];
  });
  if (judged.length === 0) return [];
  return ORDER.flatMap((outcome) =>
    groupFindings(judged.flatMap((each) => (each.outcome === outcome ? each.field : []))).map(
      (group) => ({ ...finding(property, outcome, group.message), ...group }),
    ),
  );
}

function fits(value: number | string, { values, range }: Constraint): boolean {
  const number = typeof value === 'number' ? value : numberOf(value);
  if (!range) return values.some((each) => each === value || numberOf(each) === number);
  const [least, most] = endsOf(range);
  return number >= least && number <= most;
}

function allowed({ values, range, unit }: Constraint): string {
  const what = range
    ? range
        .join(' to ')
        .replace(/^(.*) to INF$/, 'at least $1')
        .replace(/^-INF to/, 'at most')
    : values.join(', ');
  return unit === undefined ? what : `${what} ${unit}`;
}

function finding(
  { id, functionClass, significance }: SignificantProperty,
  outcome: Finding['outcome'],
  message: string,
): Finding {
  return {
    cause: id,
    outcome: significance > 0 ? outcome : 'tolerated',
    message,
    functionClass,
    significance,
  };
}

function abridged(findings: readonly Finding[], { title }: SignificantProperty): Finding[] {
  return ORDER.flatMap((outcome) => {
    const all = findings.filter((each) => each.outcome === outcome);
    if (all.length <= MOST_FINDINGS + 1) return all;
    const message = `${title}: ${inWords(all.length - MOST_FINDINGS)} more findings`;
    return [...all.slice(0, MOST_FINDINGS), { ...all[0], message }];
  });
}

function outcomeOf(
  { id, title, functionClass, significance }: SignificantProperty,
  observations: readonly Observation[],
  findings: readonly Finding[],
  measured: boolean,
): PropertyOutcome {
  const worst = ORDER.find((outcome) => findings.some((each) => each.outcome === outcome));
  const shown = observations.find(({ outcome }) => outcome !== 'same') ?? observations.at(0);
  const outcome =
    !measured && worst !== 'changed' ? 'unmeasured' : (worst ?? (shown ? 'preserved' : 'absent'));
  const { source, target } = shown ?? {};
  return { id, title, functionClass, significance, outcome, source, target };
}
