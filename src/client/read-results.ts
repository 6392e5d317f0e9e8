/** The service's responses as the library's results. A part that is lacking is an InputError. */
import type {
  ComparedValues,
  Comparison,
  ComparisonSet,
  MetricResult,
  NormDataEcho,
  PropertyResult,
} from '../comparator/comparison';
import type { FpmFormat, FpmMetric, FpmProperty } from '../comparator/fpm';
import { InputError } from '../errors';
import { unescapeText } from '../soap/escaped-text';
import type {
  AcceptedCount,
  Basis,
  ProfileUsed,
  ContentOutcome,
  FieldChange,
} from '../verify/verification';
import type { Finding, PropertyOutcome, SampleDifferences } from '../verify/verification';
import type { Verdict, Verification, VerifiedFile } from '../verify/verification';
import { findFormat } from '../xcl/catalogue';
import type { Validation } from '../xcl/documents';
import { childNamed, childrenNamed, isTrue, type XmlElement } from '../xml/element';
import { numberOf, textOf } from './reply';

function lacks({ name }: XmlElement, part: string): never {
  throw new InputError(`<${name}> lacks ${part}`);
}

function child(parent: XmlElement, name: string): XmlElement {
  return childNamed(parent, name) ?? lacks(parent, name);
}

function text(parent: XmlElement, name: string): string {
  return textOf(parent, name) ?? lacks(parent, name);
}

function optional(element: XmlElement, name: string): string | undefined {
  const value = element.attributes.get(name);
  return value && unescapeText(value);
}

function attribute(element: XmlElement, name: string): string {
  return optional(element, name) ?? lacks(element, name);
}

export function readComparison(response: XmlElement, wholeEchoes: boolean): Comparison {
  const sets = childrenNamed(child(response, 'cpResponse'), 'compSet');
  return {
    sets: sets.map((set) => ({
      source: attribute(set, 'source'),
      target: attribute(set, 'target'),
      similarity: Number(attribute(set, 'exactSimilarity')),
      object: numberOf(optional(set, 'object')),
      missing: optional(set, 'missing') as ComparisonSet['missing'],
      properties: childrenNamed(set, 'property').map((each) => readProperty(each, wholeEchoes)),
    })),
  };
}

function readProperty(property: XmlElement, wholeEchoes: boolean): PropertyResult {
  const values = childNamed(property, 'values');
  const equal = optional(property, 'equal');
  return {
    id: attribute(property, 'id'),
    name: attribute(property, 'name'),
    unit: optional(property, 'unit'),
    status: attribute(property, 'compStatus') as PropertyResult['status'],
    missing: optional(property, 'missing') as PropertyResult['missing'],
    uncounted: optional(property, 'uncounted') as PropertyResult['uncounted'],
    equal: equal === undefined ? undefined : isTrue(equal),
    values: values && readValues(values, wholeEchoes),
    metrics: childNamed(property, 'metrics')?.children.map(readMetric) ?? [],
  };
}

function readValues(values: XmlElement, wholeEchoes: boolean): ComparedValues {
  const read = (value: XmlElement): string | NormDataEcho => {
    if (!value.bulk) return unescapeText(value.text);
    const { bytes } = 'bytes' in value.bulk ? value.bulk : lacks(value, 'sound hex');
    return {
      size: numberOf(optional(value, 'bytes')) ?? bytes.length,
      // A copy of a start, so that the result does not keep all of the answer in memory.
      bytes: wholeEchoes ? bytes : new Uint8Array(bytes),
      text: optional(value, 'hexOf') === 'text',
    };
  };
  return {
    type: attribute(values, 'exactType'),
    source: childrenNamed(values, 'src').map(read),
    target: childrenNamed(values, 'tar').map(read),
  };
}

function readMetric(metric: XmlElement): MetricResult {
  const label = attribute(metric, 'name');
  const param = optional(metric, 'param');
  const name = param === undefined ? label : label.slice(0, -`#${param}`.length);
  const asked = { id: attribute(metric, 'id'), name, param };
  const result = optional(metric, 'result');
  if (result === undefined) {
    const error = {
      code: attribute(metric, 'error'),
      code022: optional(metric, 'code022'),
      code09: attribute(metric, 'code09'),
      reason: attribute(metric, 'reason'),
    };
    return { ...asked, error };
  }
  if (/^(true|false)$/.test(result)) return { ...asked, value: result === 'true', text: result };
  const value = /^-?\d+$/.test(result) ? BigInt(result) : Number(attribute(metric, 'exactResult'));
  return { ...asked, value, text: result };
}

export function readFormats(response: XmlElement): FpmFormat[] {
  const readMetric = (metric: XmlElement): FpmMetric => ({
    id: Number(text(metric, 'mId')),
    name: text(metric, 'mName'),
    description: text(metric, 'mDescription'),
    type: text(metric, 'mType') as FpmMetric['type'],
  });
  const readProperty = (property: XmlElement): FpmProperty => ({
    id: Number(text(property, 'id')),
    name: text(property, 'name'),
    description: text(property, 'description'),
    unit: text(property, 'unit') || undefined,
    type: text(property, 'type'),
    metrics: child(property, 'metrics').children.map(readMetric),
  });
  return childrenNamed(child(response, 'fpmResponse'), 'format').map((format) => {
    const puid = attribute(format, 'puid').replace('_', '/');
    const available = !format.attributes.has('status');
    // PP5/D1's response does not name a format.
    const name = available ? findFormat(puid)?.name : undefined;
    return { puid, available, name, properties: format.children.map(readProperty) };
  });
}

export function readValidation(response: XmlElement): Validation {
  return {
    kind: text(response, 'kind') as Validation['kind'],
    valid: isTrue(text(response, 'valid')),
    violations: childrenNamed(response, 'violation').map((violation) => ({
      line: numberOf(optional(violation, 'line')),
      message: unescapeText(violation.text),
    })),
  };
}

export function readVerification(response: XmlElement): Verification {
  const result = child(response, 'verification');
  const content = childNamed(result, 'content');
  const basis = childNamed(result, 'basis');
  const each = <Fields>(name: string, numbers?: readonly string[]): Fields[] =>
    childrenNamed(result, name).map((element) => fieldsOf<Fields>(element, numbers));
  return {
    verdict: text(result, 'verdict') as Verdict,
    source: fieldsOf<VerifiedFile>(child(result, 'source'), ['size']),
    target: fieldsOf<VerifiedFile>(child(result, 'target'), ['size']),
    profile: textOf(result, 'profile'),
    community: textOf(result, 'community'),
    ...(content && { content: readContent(content) }),
    findings: childrenNamed(result, 'finding').map(readFinding),
    properties: each<PropertyOutcome>('property', ['significance']),
    differences: each<SampleDifferences>('differences'),
    checked: textOf(result, 'checked'),
    ...(basis && { basis: readBasis(basis) }),
  };
}

function readBasis(basis: XmlElement): Basis {
  return {
    profiles: childrenNamed(basis, 'profile').map((profile) => {
      const [shipped, base] = [profile.attributes.get('shipped'), childNamed(profile, 'extends')];
      return {
        ...fieldsOf<ProfileUsed>({ attributes: profile.attributes, children: [] }, []),
        ...(shipped !== undefined && { shipped: shipped === 'true' }),
        ...(base && { extends: fieldsOf<ProfileUsed['extends']>(base, []) }),
        lacks: textsOf(profile, 'lacks'),
      };
    }),
    community: textOf(basis, 'community'),
    accepted: childrenNamed(basis, 'accepted').map((each) =>
      fieldsOf<AcceptedCount>(each, ['pairs']),
    ),
  };
}

function readContent(content: XmlElement): ContentOutcome {
  const attributes = fieldsOf<ContentOutcome>(without(content, 'cause'), []);
  return { ...attributes, causes: textsOf(content, 'cause') };
}

function readFinding(finding: XmlElement): Finding {
  const fields = childrenNamed(finding, 'field').map((field) => {
    const places = textsOf(field, 'place');
    const change = fieldsOf<FieldChange>(without(field, 'place'), []);
    return places.length > 0 ? { ...change, places } : change;
  });
  const own = fieldsOf<Finding>(without(finding, 'field'), ['significance']);
  return fields.length > 0 ? { ...own, fields } : own;
}

function textsOf(parent: XmlElement, name: string): string[] {
  return childrenNamed(parent, name).map((each) => unescapeText(each.text));
}

type Parts = Pick<XmlElement, 'attributes' | 'children'>;

function without({ attributes, children }: XmlElement, repeated: string): Parts {
  return { attributes, children: children.filter(({ name }) => name !== repeated) };
}

/** An element's attributes and children as fields. Without a list of `numbers`, all are numbers. */
function fieldsOf<Fields>(element: Parts, numbers?: readonly string[]): Fields {
  const written = [
    ...element.attributes,
    ...element.children.map(({ name, text }) => [name, text] as const),
  ];
  return Object.fromEntries(
    written.map(([name, value]) => [
      name,
      !numbers || numbers.includes(name) ? Number(value) : unescapeText(value),
    ]),
  ) as Fields;
}
