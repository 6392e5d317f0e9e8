import { nameKey } from '../../comparator/operands';
import { InputError, quoted } from '../../errors';
import { readRequest, type RequestedMetric, type RequestedProperty } from '../../xcl/request';
import { childNamed, childrenNamed, type XmlElement } from '../../xml/element';
import { leaf, node } from '../../xml/node';
import type { Operation } from '../endpoint';
import { digitalObject } from './digital-object';
import { requiredChild, wrappedResponse } from './wrapped';

/** What a request's `config` parameters ask for: undefined when there are none. */
export function readConfig(request: XmlElement): RequestedProperty[] | undefined {
  const parameters = childrenNamed(request, 'config');
  return parameters.length > 0 ? parameters.map(readParameter) : undefined;
}

function readParameter(parameter: XmlElement): RequestedProperty {
  const field = (name: string): string => childNamed(parameter, name)?.text.trim() ?? '';
  const [name, value, id] = ['name', 'value', 'type'].map(field);
  const refuse = (reason: string): never => {
    throw new InputError(reason, { document: 'config', line: parameter.line });
  };
  if (name === '') refuse('a parameter has no name: give the name of a property');
  if (!/^[-+]?\d+$/.test(id)) {
    refuse(`the type of ${quoted(name)} must be the property's integer id, not ${quoted(id)}`);
  }
  const items = value.split(',').filter((item) => item.trim() !== '');
  const metrics = items.map((item): RequestedMetric => {
    const words = /^metric\s+([^\s#]+)(?:#(\S*))?\s+(\S+)$/i.exec(item.trim());
    return words
      ? { name: words[1], param: words[2] || undefined, id: words[3] }
      : refuse(`${quoted(item)} in ${quoted(name)} is not three words like "metric equal 1"`);
  });
  return { id, name, metrics: metrics.length > 0 ? metrics : undefined };
}

/** A metric's name, with its parameter where it has one. */
export function metricWord({ name, param }: Pick<RequestedMetric, 'name' | 'param'>): string {
  return param === undefined ? name.trim() : `${name.trim()}#${param}`;
}

/** The operation that turns a coco or PCR into `config` parameters, from all its compSets. */
export function configProperties(service: string): Operation {
  return async (request, call) => {
    const document = await digitalObject(requiredChild(request, 'configFile'), call);
    const { sets } = await readRequest(document, call.settings);
    const merged = new Map<string, { id: string; name: string; items: Set<string> }>();
    for (const { id, name, metrics = [] } of sets.flatMap(({ properties }) => properties)) {
      const entry = merged.get(nameKey(name)) ?? { id, name, items: new Set() };
      merged.set(nameKey(name), entry);
      for (const metric of metrics) entry.items.add(`metric ${metricWord(metric)} ${metric.id}`);
    }
    const parameters = [...merged.values()].map(({ id, name, items }) =>
      node(`n:${service}ConfigProperties`, {}, [
        leaf('name', name),
        leaf('value', [...items].join(',')),
        leaf('type', id),
        leaf('description', ''),
      ]),
    );
    return wrappedResponse(request, service, parameters);
  };
}
