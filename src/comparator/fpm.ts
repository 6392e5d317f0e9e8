import { LimitError, type Limits } from '../limits';
import { metricsFor } from '../metrics/table';
import { findFormat, type CatalogueProperty } from '../xcl/catalogue';
import { parsePuids } from '../xcl/puid';
import { leaf, node, type XmlNode } from '../xml/node';

/** The properties of a format, and the metrics that can compare each. */
export interface FpmFormat {
  /** In the form fmt/10. */
  readonly puid: string;
  /** False for a PUID that the catalogue does not know. */
  readonly available: boolean;
  readonly name?: string;
  readonly properties: readonly FpmProperty[];
}

export interface FpmProperty {
  readonly id: number;
  readonly name: string;
  readonly description: string;
  readonly unit?: string;
  readonly type: string;
  readonly metrics: readonly FpmMetric[];
}

export interface FpmMetric {
  readonly id: number;
  readonly name: string;
  readonly description: string;
  readonly type: 'bool' | 'int' | 'rational';
}

/** The FPM tool of 2008 gave result types as numbers. */
const TYPE_CODES_2008 = { bool: 12, int: 16, rational: 17 };

/** Old clients look for `<fpmResponse><format puid=` at the very start. */
export const HISTORIC_FPM_LAYOUT = { headless: true, indent: false } as const;

/** Answers for each PUID in order. An item may be a list such as `fmt/10:fmt/13:`. */
export function fpmFormats(lists: readonly string[], limits: Limits): FpmFormat[] {
  const puids = parsePuids(lists.join(' '));
  if (puids.length > limits.maxTargets) throw new LimitError('maxTargets', limits);
  return puids.map((puid) => {
    const format = findFormat(puid);
    return {
      puid,
      available: format !== undefined,
      name: format?.name,
      properties: format?.properties.map(fpmProperty) ?? [],
    };
  });
}

function fpmProperty(property: CatalogueProperty): FpmProperty {
  const { id, name, description, unit, type, shape } = property;
  const metrics = metricsFor(shape, property).map((metric) => ({
    id: metric.id,
    name: metric.name,
    description: metric.description,
    type: metric.resultType,
  }));
  return { id, name, description, unit, type, metrics };
}

/** An FPM response. The historic one codes result types as numbers. */
export function fpmNode(formats: readonly FpmFormat[], historic = false): XmlNode {
  const metricNode = ({ id, name, description, type }: FpmMetric): XmlNode =>
    node('m', {}, [
      leaf('mId', id),
      leaf('mName', name),
      leaf('mDescription', description),
      leaf('mType', historic ? TYPE_CODES_2008[type] : type),
    ]);
  const propertyNode = ({ id, name, description, unit, type, metrics }: FpmProperty): XmlNode =>
    node('property', {}, [
      leaf('id', id),
      leaf('name', name),
      leaf('description', description),
      node('unit', {}, unit),
      leaf('type', type),
      node('metrics', {}, metrics.map(metricNode)),
    ]);
  return node(
    'fpmResponse',
    {},
    formats.map(({ puid, available, properties }) =>
      node(
        'format',
        available ? { puid: puid.replace('/', '_') } : { puid, status: 'unavailable' },
        properties.map(propertyNode),
      ),
    ),
  );
}

/** The FPM tool's answer to a list that it cannot read. */
export function fpmErrorNode(reason: string): XmlNode {
  return node('fpmResponse', {}, leaf('fpmError', `FPM_2: ${reason}`));
}
