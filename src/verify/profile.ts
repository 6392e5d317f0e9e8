import { collapsed } from '../io/white-space';
import { KINDS, type Kind } from '../xcl/kinds';
import { InputError, quoted } from '../errors';
import { DEFAULT_LIMITS, type Limits } from '../limits';
import { packagePath } from '../io/package-files';
import { fileBytes } from '../io/bytes';
import { childNamed, childrenNamed, isTrue, token } from '../xml/element';
import type { Document, XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { KIND_TABLE } from './kinds';
import type { FunctionClass } from './verification';

export { KINDS, type Kind };

/** A profile as one community sees it. Plain data: it survives JSON. */
export interface Profile {
  readonly name: string;
  readonly kind: Kind;
  readonly community: string;
  readonly properties: readonly SignificantProperty[];
}

export interface SignificantProperty {
  readonly id: string;
  readonly title: string;
  readonly functionClass: FunctionClass;
  readonly significance: number;
  readonly method: 'Identify' | 'Populated' | 'Measure' | 'Validate';
  readonly measures: readonly Measure[];
  readonly constraints: readonly Constraint[];
}

export interface Measure {
  readonly properties: readonly string[];
  readonly metric?: string;
}

/** Has values, or a range. The ends stay text, since JSON has no infinity. */
export interface Constraint {
  readonly values: readonly string[];
  readonly range?: readonly [minimum: string, maximum: string];
  readonly unit?: string;
  readonly orUnchanged: boolean;
}

const NAMESPACE = 'urn:planets-comparator:profile';
const VERSION = 1;

export function isKind(name: string): name is Kind {
  return KINDS.some((kind) => kind === name);
}

export function shippedProfilePath(kind: Kind): string {
  return packagePath('data', 'profiles', KIND_TABLE[kind].profile);
}

/** Tests validate the shipped profiles, so a run need not. */
export async function shippedProfile(kind: Kind, community?: string): Promise<Profile> {
  const name = `the ${kind} profile`;
  const bytes = fileBytes(shippedProfilePath(kind), name);
  return profileOf(await parseXml({ name, bytes }, { limits: DEFAULT_LIMITS }), name, community);
}

/** Reads a user's profile, for a community or else its first. */
export async function readProfile(
  document: Document,
  community: string | undefined,
  limits: Limits,
): Promise<Profile> {
  const root = 'root' in document ? document.root : await parseXml(document, { limits });
  const fail = (reason: string, line = root.line): never => {
    throw new InputError(reason, { document: document.name, line });
  };
  if (root.name !== 'profile') fail(`wrong kind of document: <${root.name}> is not a profile`);
  if (Number(token(root, 'version')) > VERSION) {
    fail(`this release reads profiles up to version ${VERSION}: use a newer planets-comparator`);
  }
  const { validateElement } = await import('../xml/validate.js');
  const [violation] = validateElement(root, 'profile.xsd', {
    namespaceOf: ({ namespace }) => (namespace === root.namespace ? NAMESPACE : namespace),
  });
  if (violation) {
    fail(
      `not a valid profile: ${violation.message.replaceAll(`{${NAMESPACE}}`, '')}`,
      violation.line,
    );
  }
  const declared = communitiesOf(root);
  for (const property of childrenNamed(root, 'property')) {
    for (const child of property.children) {
      const unknown = namesIn(child, 'community').find((name) => !declared.includes(name));
      if (unknown) fail(`no <community> is named ${quoted(unknown)}`, child.line);
      // It would be passed over, and a limit that was meant would not hold.
      if (child.name === 'constraint' && textOf(property, 'method') !== 'Measure') {
        fail('a constraint needs the method Measure', child.line);
      }
      const [least, most] = endsOf(constraintOf(child).range ?? ['0', '0']);
      if (!(least <= most)) fail('the minimum must not be above the maximum', child.line);
    }
    const levelled = new Set<string>();
    for (const level of childrenNamed(property, 'significance')) {
      const names = level.attributes.has('community') ? namesIn(level, 'community') : [''];
      if (names.some((name) => levelled.has(name)))
        fail('two levels for one community', level.line);
      for (const name of names) levelled.add(name);
    }
  }
  return profileOf(root, document.name, community);
}

export function endsOf(range: readonly string[]): number[] {
  return range.map((end) => Number(end.replace('INF', 'Infinity')));
}

function profileOf(root: XmlElement, document: string, wanted: string | undefined): Profile {
  const declared = communitiesOf(root);
  const community = declared.find((name) => name.toLowerCase() === (wanted ?? name).toLowerCase());
  if (community === undefined) {
    const reason = `has no community ${quoted(wanted ?? '')}: choose ${declared.join(' or ')}`;
    throw new InputError(reason, { document });
  }
  return {
    name: token(root, 'name') ?? '',
    kind: token(root, 'kind') as Kind,
    community,
    properties: childrenNamed(root, 'property').flatMap((each) => propertyOf(each, community)),
  };
}

function propertyOf(element: XmlElement, community: string): SignificantProperty[] {
  const forAll = (child: XmlElement): boolean => !child.attributes.has('community');
  const named = (child: XmlElement): boolean => namesIn(child, 'community').includes(community);
  const levels = childrenNamed(element, 'significance');
  const level = levels.find(named) ?? levels.find(forAll);
  if (!level) return [];
  return [
    {
      id: token(element, 'id') ?? '',
      title: textOf(element, 'title'),
      functionClass: token(childrenNamed(element, 'function')[0], 'class') as FunctionClass,
      significance: Number(token(level, 'level')),
      method: textOf(element, 'method') as SignificantProperty['method'],
      measures: childrenNamed(element, 'measure').map(measureOf),
      constraints: childrenNamed(element, 'constraint')
        .filter((each) => forAll(each) || named(each))
        .map(constraintOf),
    },
  ];
}

export function measureOf(element: XmlElement): Measure {
  return {
    properties: namesIn(element, 'property'),
    metric: token(element, 'metric') || undefined,
  };
}

function constraintOf(element: XmlElement): Constraint {
  return {
    values: childrenNamed(element, 'equality').map(({ text }) => text.trim()),
    range: childNamed(element, 'minimum') && [
      textOf(element, 'minimum'),
      textOf(element, 'maximum'),
    ],
    unit: token(element, 'unit'),
    orUnchanged: isTrue(token(element, 'orUnchanged')),
  };
}

function communitiesOf(root: XmlElement): string[] {
  return childrenNamed(root, 'community').flatMap((each) => namesIn(each, 'name'));
}

function namesIn(element: XmlElement, attribute: string): string[] {
  return token(element, attribute)?.match(/\S+/g) ?? [];
}

function textOf(element: XmlElement, child: string): string {
  return collapsed(childNamed(element, child)?.text ?? '');
}
