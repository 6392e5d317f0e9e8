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
import type { FunctionClass, ProfileUsed } from './verification';

export { KINDS, type Kind };

/** A profile as one community sees it. Plain data: it survives JSON. */
export interface Profile {
  readonly name: string;
  readonly kind: Kind;
  readonly community: string;
  readonly properties: readonly SignificantProperty[];
  /** Where it came from, for reports. A policy's profiles have it. */
  readonly origin?: Omit<ProfileUsed, 'name' | 'kind'>;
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
const VERSION = 2;

/** What a property must state, unless it changes one of the profile that is extended. */
const PARTS = ['title', 'definition', 'function', 'significance', 'method'];

export function isKind(name: string): name is Kind {
  return KINDS.some((kind) => kind === name);
}

export function shippedProfilePath(kind: Kind): string {
  return packagePath('data', 'profiles', KIND_TABLE[kind].profile);
}

/** Tests validate the shipped profiles, so a run need not. */
function shippedRoot(kind: Kind): Promise<XmlElement> {
  const name = `the ${kind} profile`;
  const bytes = fileBytes(shippedProfilePath(kind), name);
  return parseXml({ name, bytes }, { limits: DEFAULT_LIMITS });
}

export async function shippedProfile(kind: Kind, community?: string): Promise<Profile> {
  return profileOf(await shippedRoot(kind), `the ${kind} profile`, community);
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
  const extended = token(root, 'extends') as Kind | undefined;
  const base = extended && (await shippedRoot(extended));
  const fault = base ? faultOfExtension(root) : faultOfWhole(root);
  if (fault) fail(`not a valid profile: ${fault}`);
  const declared = communitiesOf(base ?? root);
  for (const property of childrenNamed(root, 'property')) {
    const inherited = propertyNamed(base, property);
    const lacking = PARTS.find((part) => !inherited && !childNamed(property, part));
    if (lacking) {
      const id = quoted(token(property, 'id') ?? '');
      const why = base ? `is not in the ${extended} profile, and so needs` : 'needs';
      fail(`not a valid profile: the property ${id} ${why} a <${lacking}>`, property.line);
    }
    const method = textOf(property, 'method') || (inherited && textOf(inherited, 'method'));
    for (const child of property.children) {
      const unknown = namesIn(child, 'community').find((name) => !declared.includes(name));
      if (unknown) fail(`no <community> is named ${quoted(unknown)}`, child.line);
      // It would be passed over, and a limit that was meant would not hold.
      if (child.name === 'constraint' && method !== 'Measure') {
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
  return profileOf(root, document.name, community, base);
}

function faultOfWhole(root: XmlElement): string | undefined {
  if (!root.attributes.has('kind')) return "the attribute 'kind' is required";
  const lacking = ['community', 'property'].find((name) => !childNamed(root, name));
  return lacking && `it needs a <${lacking}>`;
}

function faultOfExtension(root: XmlElement): string | undefined {
  const [version, kind, extended] = ['version', 'kind', 'extends'].map((name) => token(root, name));
  if (Number(version) < 2) return 'extends needs version="2"';
  if (kind !== undefined && kind !== extended) return 'its kind must be the one that it extends';
  if (childNamed(root, 'community')) return 'it has the communities of the profile that it extends';
  return undefined;
}

function propertyNamed(root: XmlElement | undefined, like: XmlElement): XmlElement | undefined {
  const id = token(like, 'id');
  return root && childrenNamed(root, 'property').find((each) => token(each, 'id') === id);
}

export function endsOf(range: readonly string[]): number[] {
  return range.map((end) => Number(end.replace('INF', 'Infinity')));
}

function profileOf(
  root: XmlElement,
  document: string,
  wanted: string | undefined,
  base: XmlElement = root,
): Profile {
  const declared = communitiesOf(base);
  const community = declared.find((name) => name.toLowerCase() === (wanted ?? name).toLowerCase());
  if (community === undefined) {
    const reason = `has no community ${quoted(wanted ?? '')}: choose ${declared.join(' or ')}`;
    throw new InputError(reason, { document });
  }
  const added = childrenNamed(root, 'property').filter((each) => !propertyNamed(base, each));
  return {
    name: token(root, 'name') ?? '',
    kind: token(base, 'kind') as Kind,
    community,
    properties: [...childrenNamed(base, 'property'), ...added].flatMap((each) =>
      propertyOf(propertyNamed(root, each) ?? each, each, community),
    ),
  };
}

/** Each part that `own` states for the community takes the place of that part of `inherited`. */
function propertyOf(
  own: XmlElement,
  inherited: XmlElement,
  community: string,
): SignificantProperty[] {
  const forAll = (child: XmlElement): boolean => !child.attributes.has('community');
  const named = (child: XmlElement): boolean => namesIn(child, 'community').includes(community);
  const part = (name: string): XmlElement[] =>
    [own, inherited]
      .map((each) => childrenNamed(each, name).filter((child) => forAll(child) || named(child)))
      .find((found) => found.length > 0) ?? [];
  const levels = part('significance');
  const level = levels.find(named) ?? levels.find(forAll);
  if (!level) return [];
  const method = collapsed(part('method')[0].text) as SignificantProperty['method'];
  return [
    {
      id: token(own, 'id') ?? '',
      title: collapsed(part('title')[0].text),
      functionClass: token(part('function')[0], 'class') as FunctionClass,
      significance: Number(token(level, 'level')),
      method,
      measures: part('measure').map(measureOf),
      constraints: method === 'Measure' ? part('constraint').map(constraintOf) : [],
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
