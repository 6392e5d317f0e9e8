/*
 * A map's keys are not independent as other fields are. One that spells out what a registered code
 * says anyway may go or come. Any other overrides the code, so it counts even where only the
 * target has it.
 */
import { geographicSpelling, projectedSpelling, type Spelling } from './epsg';
import type { Fact } from './facts';
import { GEO_KEY, PIXEL_IS_AREA } from './geo-keys';

/** The register gives axes and flattenings to twelve digits or fewer. */
const ROUNDING = 1e-12;

/** The source's facts, with just those of a map's keys that the target has to answer for. */
export function withMapKeys(source: readonly Fact[], target: readonly Fact[]): readonly Fact[] {
  const before = keysAmong(source);
  if (before.size === 0) return source;
  const after = keysAmong(target);
  const [wasImplied, isImplied] = [before, after].map(impliedBy);
  const needless = onlyIn(before, after).filter((fact) => wasImplied(fact) && isImplied(fact));
  const added = onlyIn(after, before).filter((fact) => !wasImplied(fact) && !isMereName(fact));
  return [
    ...source.filter(({ key }) => !needless.some((each) => each.key === key)),
    ...added.map((fact) => ({ ...fact, value: 'not stated' })),
  ];
}

type Keys = ReadonlyMap<string, Fact>;

function nameOf({ origin = '' }: Fact): string {
  return origin.slice(GEO_KEY.length);
}

function keysAmong(facts: readonly Fact[]): Keys {
  const keys = facts.filter(
    ({ origin, scheme }) => scheme === 'Exif' && origin?.startsWith(GEO_KEY),
  );
  return new Map(keys.map((fact) => [nameOf(fact), fact]));
}

function onlyIn(keys: Keys, others: Keys): Fact[] {
  return [...keys.values()].filter((fact) => !others.has(nameOf(fact)));
}

function isCitation(fact: Fact): boolean {
  return nameOf(fact).endsWith('Citation');
}

/** GDAL and Esri also keep definitions in citations, as in "LUnits = foot". */
function isMereName(fact: Fact): boolean {
  return isCitation(fact) && !fact.value.includes('=');
}

/** Tells whether a map with these keys means a further one without stating it. */
function impliedBy(keys: Keys): (fact: Fact) => boolean {
  const spelling = spellingOf(keys);
  const overridden = [...keys].some(
    ([name, fact]) => !isCitation(fact) && spelling.has(name) && !spells(spelling, fact),
  );
  return (fact) =>
    (keys.size > 0 && fact.value === PIXEL_IS_AREA) || (!overridden && spells(spelling, fact));
}

function spellingOf(keys: Keys): Spelling {
  const codeOf = (name: string): number => Number(keys.get(name)?.value);
  const projected = projectedSpelling(codeOf('ProjectedCSType'));
  return projected.size > 0 ? projected : geographicSpelling(codeOf('GeographicType'));
}

function spells(spelling: Spelling, fact: Fact): boolean {
  return (spelling.get(nameOf(fact)) ?? []).some((each) =>
    typeof each === 'string'
      ? each.toLowerCase() === fact.value.toLowerCase()
      : Math.abs(each - Number(fact.value)) <= each * ROUNDING,
  );
}
