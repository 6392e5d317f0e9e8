import { fpmFormats } from '../../comparator/fpm';
import { InputError } from '../../errors';
import { childrenNamed } from '../../xml/element';
import { node } from '../../xml/node';
import type { Endpoint, Operation } from '../endpoint';
import { comparisonNode } from '../historic/compare-2010';
import { describeService } from '../historic/describe-service';
import { reportNode, WRAPPED, wrappedResponse } from '../historic/wrapped';

export const endpoint: Endpoint = {
  ...WRAPPED,
  operations: {
    PlanetsServiceDescribe: describeService({
      type: 'compare.CommonProperties',
      description: 'Lists the properties that any, or all, of some file formats have.',
      instructions: 'Give each format as a PRONOM URI, such as info:pronom/fmt/13.',
    }),
    CommonPropertiesUnionName: common('Union'),
    CommonPropertiesIntersectionName: common('Intersection'),
  },
};

function common(kind: 'Union' | 'Intersection'): Operation {
  return (request, { settings }) => {
    const uris = childrenNamed(request, 'arg0').map(({ text }) => text);
    const formats = fpmFormats(uris, settings.limits);
    const unknown = formats.filter(({ available }) => !available).map(({ puid }) => puid);
    if (unknown.length > 0) {
      throw new InputError(`the properties of ${unknown.join(', ')} are not known`);
    }
    const lists = formats.map(({ properties }) => properties);
    const names = lists.map((list) => new Set(list.map(({ name }) => name)));
    const found = [...new Map(lists.flat().map((each) => [each.name, each])).values()].filter(
      ({ name }) => kind === 'Union' || names.every((known) => known.has(name)),
    );
    return wrappedResponse(
      request,
      'CommonProperties',
      node(`n:CommonProperties${kind}ResultName`, {}, [
        found.map(({ id, name, type, unit = '', description }) =>
          comparisonNode({ name, value: type, unit, description, type: String(id) }, 'UNKNOWN'),
        ),
        reportNode(`Properties in the ${kind.toLowerCase()}: ${found.length}.`),
      ]),
    );
  };
}
