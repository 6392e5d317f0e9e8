import { InputError } from '../../errors';
import { metricsFor } from '../../metrics/table';
import { findFormat, type CatalogueProperty } from '../../xcl/catalogue';
import { parsePuids } from '../../xcl/puid';
import { titleOf, type Entry, type Rating } from '../entry';
import { PATHWAY_BOUNDS } from './bounds';
import { findChains, type Chain } from './chains';
import { graphOf } from './graph';
import { linksOf } from './links';
import type { Snapshot } from '../snapshot';

export interface PathwayQuery {
  /** The formats at hand. An item may be a list such as `fmt/10:fmt/13`. */
  readonly from: readonly string[];
  readonly to: string;
  readonly limit?: number;
  readonly maxSteps?: number;
}

export interface PathwaySearch {
  readonly from: readonly string[];
  readonly to: string;
  readonly pathways: readonly FoundPathway[];
  /** Why there may be more pathways than these. */
  readonly stoppedBy?: 'limit' | 'maxSteps' | 'effort';
}

export interface FoundPathway {
  /** It is one registered pathway, and not a chain put together by the search. */
  readonly registered: boolean;
  /** How many migration tools it runs. */
  readonly length: number;
  readonly steps: readonly PathwayStep[];
  /** The properties that FPM can compare between the first format and the last. */
  readonly checkable: readonly string[];
}

/** A migration tool, or a registered pathway as a whole. */
export interface PathwayStep {
  /** Its registry id. */
  readonly id: string;
  readonly kind: Entry['kind'];
  readonly title: string;
  readonly reads: readonly string[];
  /** Only what the pathway uses. */
  readonly writes: readonly string[];
  readonly status?: string;
  readonly rating?: Rating;
}

/** Registered pathways and chains of tools, shortest and best rated first. */
export function findPathways(registry: Pick<Snapshot, 'list'>, query: PathwayQuery): PathwaySearch {
  const from = [...new Set(parsePuids(query.from.join(' ')))];
  const [to, ...others] = parsePuids(query.to);
  if (others.length > 0) throw new InputError('a pathway leads to one format: give one PUID');
  const bounds = { limit: boundOf(query, 'limit'), maxSteps: boundOf(query, 'maxSteps') };
  const entries = registry.list();
  const { chains, stoppedBy } = findChains(graphOf(linksOf(entries)), from, to, bounds);
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const pathways = chains.map((chain) => {
    const steps = stepsOf(chain, byId);
    const sources = from.filter((puid) => chain.some(({ reads }) => reads.includes(puid)));
    return {
      registered: steps.length === 1 && steps[0].kind === 'pathway',
      length: chain.reduce((length, { link }) => length + link.steps, 0),
      steps,
      checkable: [...new Set(sources.flatMap((source) => checkable(source, to)))],
    };
  });
  return { from, to, pathways, stoppedBy };
}

function boundOf(query: PathwayQuery, name: keyof typeof PATHWAY_BOUNDS): number {
  const { fallback, most } = PATHWAY_BOUNDS[name];
  const bound = query[name] ?? fallback;
  if (Number.isInteger(bound) && bound >= 1 && bound <= most) return bound;
  throw new InputError(`${name} must be a whole number from 1 to ${most}`);
}

function stepsOf(chain: Chain, entries: ReadonlyMap<string, Entry>): PathwayStep[] {
  return chain.map(({ link: { id }, reads, writes, makes }, index) => {
    const entry = entries.get(id) as Entry;
    const later = chain.slice(index + 1).flatMap((move) => move.reads);
    return {
      id,
      kind: entry.kind,
      title: titleOf(entry),
      reads,
      writes: writes.filter((puid) => puid === makes || later.includes(puid)),
      ...(entry.kind === 'pathway' && { status: entry.status, rating: entry.rating }),
    };
  });
}

/** From FPM's own tables, where all the aliases of a property lead to one name. */
function checkable(source: string, target: string): string[] {
  const metricsOf = (property: CatalogueProperty): string[] =>
    metricsFor(property.shape, property).map(({ name }) => name);
  const comparable = (a: CatalogueProperty, b: CatalogueProperty): boolean =>
    a.name === b.name &&
    // Pixels and text have metrics in common, but comparing them says nothing.
    (a.name !== 'normData' || a.shape === b.shape) &&
    metricsOf(a).some((metric) => metricsOf(b).includes(metric));
  const targets = findFormat(target)?.properties ?? [];
  return (findFormat(source)?.properties ?? [])
    .filter((property) => targets.some((other) => comparable(property, other)))
    .map(({ name }) => name);
}
