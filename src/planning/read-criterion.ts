import { childNamed, token, type XmlElement } from '../xml/element';
import type { Criterion } from './plan';

/** What a Plato leaf is mapped to, in the notation of any version. */
export function criterionOf(leaf: XmlElement): Criterion | undefined {
  return (
    measureOf(childNamed(leaf, 'measure')) ??
    propertyOf(childNamed(leaf, 'criterion', 'measurementInfo')) ??
    xclMappingOf(childNamed(leaf, 'measurementMapping'))
  );
}

/** A criterion known by its URI alone. One of version 3 begins with its category. */
export function criterionAt(written: string): Criterion {
  const uri = written.startsWith('://') ? `action${written}` : written;
  const outcome = /^outcome:\/\/([^/#]+)/.exec(uri);
  if (outcome) return { uri, category: ['outcome', outcome[1]] };
  return { uri, category: uri.startsWith('action://') ? ['action'] : [] };
}

function textOf(parent: XmlElement | undefined, name: string): string | undefined {
  return (parent && (childNamed(parent, name)?.text.trim() || token(parent, name))) || undefined;
}

/** Version 4, whose categories have a scope, and a name of their own below it. */
function measureOf(measure: XmlElement | undefined): Criterion | undefined {
  const uri = measure && token(measure, 'ID');
  if (!uri) return undefined;
  const attribute = childNamed(measure, 'attribute');
  const category = attribute && childNamed(attribute, 'category');
  const scope = textOf(category, 'scope')?.toUpperCase();
  const top = scope === undefined ? [] : [scope === 'OBJECT' ? 'outcome' : 'action'];
  const name = textOf(category, 'name');
  return { uri, name: textOf(measure, 'name'), category: name ? [...top, name] : top };
}

/** Version 3. Its parts outrank the ID, which Plato sometimes wrote without a scheme. */
function propertyOf(mapping: XmlElement | undefined): Criterion | undefined {
  if (!mapping) return undefined;
  const property = childNamed(mapping, 'property');
  const name = textOf(property, 'name');
  const id = textOf(property, 'propertyId');
  const category = textOf(property, 'category')?.toLowerCase().split(':');
  if (!id || !category) {
    const uri = token(mapping, 'ID');
    return uri ? { ...criterionAt(uri), name } : undefined;
  }
  const metric = textOf(childNamed(mapping, 'metric'), 'metricId');
  const [scheme, ...below] = category;
  return {
    uri: `${scheme}://${[...below, id].join('/')}${metric ? `#${metric}` : ''}`,
    name,
    category,
  };
}

/** Version 2.1. A property that is not XCL's has its URI for an id. */
function xclMappingOf(mapping: XmlElement | undefined): Criterion | undefined {
  const property = mapping && childNamed(mapping, 'objectProperty');
  const name = textOf(property, 'name');
  if (!mapping || !name) return undefined;
  const id = textOf(property, 'propertyId');
  const uri = id?.includes('://') ? id : `outcome://object/xcl/${name}`;
  const metric = textOf(childNamed(mapping, 'metric'), 'name');
  return { ...criterionAt(metric ? `${uri}#${metric}` : uri), name };
}
