import { InputError, quoted } from '../../errors';
import type { Scale, Transformer } from '../plan';
import type { Dialect } from './dialect';
import { OBJECT_URI, type Measure } from './measure';
import { escaped } from './splice';

export function tag(
  name: string,
  attributes: Readonly<Record<string, string | number | boolean | undefined>>,
  ...children: readonly string[]
): string {
  const pairs = Object.entries(attributes)
    .map(([key, value]) => (value === undefined ? '' : ` ${key}="${escaped(String(value))}"`))
    .join('');
  const content = children.join('');
  return content === '' ? `<${name}${pairs}/>` : `<${name}${pairs}>${content}</${name}>`;
}

export function textTag(name: string, text: string | number): string {
  return tag(name, {}, escaped(String(text)));
}

/** Plato's schemas want one in nearly every element. The time is UTC, in Plato's zoneless form. */
export function changelog(): string {
  const now = new Date().toISOString().replace(/\..*/, '');
  return tag('changelog', { created: now, changed: now });
}

export function scaleMarkup({ kind, unit, restriction }: Scale): string {
  return tag(`${kind}Scale`, { unit, restriction }, changelog());
}

/** A target is an xs:decimal, which has no exponent. */
const DECIMAL = { useGrouping: false, maximumFractionDigits: 17 };

export function transformerMarkup(transformer: Transformer): string {
  if (transformer.kind === 'ordinal') {
    const rows = [...transformer.targets].map(([ordinal, target]) =>
      tag('mapping', { ordinal, target: target.toLocaleString('en', DECIMAL) }),
    );
    return tag('ordinalTransformer', {}, tag('mappings', {}, ...rows), changelog());
  }
  const mode = tag('mode', { value: transformer.linear ? 'LINEAR' : 'THRESHOLD_STEPPING' });
  const rows = transformer.thresholds.map((value, n) => textTag(`threshold${n + 1}`, value));
  return tag('numericTransformer', {}, mode, tag('thresholds', {}, ...rows), changelog());
}

type Mapped = Pick<Measure, 'uri' | 'numberedUri'> & { readonly scale?: Scale };

/** A leaf's mapping as the version writes it. */
export function criterionMarkup(mapped: Mapped, dialect: Dialect): string {
  const { uri } = mapped;
  if (!isUri(uri)) throw new InputError(`the criterion ${quoted(uri)} is not a valid URI`);
  if (dialect === '4') return measureMarkup(mapped);
  return dialect === '2.1' ? xclMappingMarkup(uri) : propertyMarkup(mapped, dialect);
}

/** RFC 3986, but with the spaces and letters that xs:anyURI allows, and without IP literals. */
function isUri(text: string): boolean {
  const scheme = /[a-z][a-z\d+.-]*:(?=[^#])|(?![^/?#]*:)/.source;
  const authority = /\/\/(?=[^?#])([^/?#@]*@)?[^/?#@:]*(:\d{1,5})?(?=[/?#]|$)|(?!\/\/)/.source;
  const whole = new RegExp(`^(${scheme})(${authority})[^#]*(#[^#]*)?$`, 'i');
  return whole.test(text) && !/%(?![\da-f]{2})|[[\]]/i.test(text);
}

function measureMarkup({ uri, numberedUri }: Mapped): string {
  const ID = numberedUri ?? uri;
  if (!uri.startsWith(OBJECT_URI)) return tag('measure', { ID }, textTag('name', uri));
  const name = uri.slice(OBJECT_URI.length);
  const [property] = name.split('#');
  const attribute = tag(
    'attribute',
    { ID: OBJECT_URI + property },
    textTag('name', property),
    tag('category', { ID: OBJECT_URI, scope: 'OBJECT' }, textTag('name', 'object')),
  );
  return tag('measure', { ID }, textTag('name', name), attribute);
}

/** Version 3 takes the URI apart. The scale of a criterion that we do not know is any text. */
function propertyMarkup({ uri, scale = { kind: 'freeString' } }: Mapped, dialect: Dialect): string {
  const [, category, id, metric] =
    /^(outcome:\/\/\w+(?=\/[^#])|[^:]*:\/)\/([^#]+)(?:#(.+))?$/.exec(uri) ?? [];
  if (!id) throw new InputError(`version ${dialect} cannot hold the criterion ${quoted(uri)}`);
  const ending = scaleMarkup(scale) + changelog();
  const property = [
    textTag('category', category.replace(/:\/$/, '').replace('//', '')),
    textTag('propertyId', id),
    textTag('name', id),
  ];
  const named = metric && textTag('metricId', metric) + textTag('name', metric);
  return tag(
    dialect === '3.0.0' ? 'measurementInfo' : 'criterion',
    { ID: dialect === '3.9.9' ? uri : undefined },
    tag('property', {}, ...property, ending),
    named ? tag('metric', {}, named, tag('description', {}), ending) : '',
    changelog(),
  );
}

/** Version 2.1 knows XCL's properties alone, so any other criterion has its URI for an id. */
function xclMappingMarkup(uri: string): string {
  const [property, metric] = uri.split('#');
  const xclName = /^outcome:\/\/object\/xcl\/(.+)/.exec(property)?.[1];
  const attributes = xclName ? { name: xclName } : { propertyId: property, name: property };
  return tag(
    'measurementMapping',
    {},
    tag('objectProperty', attributes, changelog()),
    tag('metric', { name: metric }, tag('description', {}), changelog()),
  );
}
