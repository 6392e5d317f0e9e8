import { posix } from 'node:path';
import type { XmlElement } from '../../../xml/element';
import type { Container } from './container';
import { all, attribute } from './markup';

export interface Relationship {
  /** The last word of the type, in which strict and transitional files agree. */
  readonly type: string;
  /** A file of the archive, or a URL. */
  readonly target: string;
  readonly external: boolean;
}

export type Relationships = ReadonlyMap<string, Relationship>;

/** The relationships of a part, by id. The package's own are those of the empty name. */
export async function relationshipsOf(container: Container, part: string): Promise<Relationships> {
  const folder = posix.dirname(part);
  const root = await container.optionalXml(relationshipsName(part));
  if (!root) return new Map();
  // Part names ignore letter case.
  const names = new Map(container.zip.names.map((each) => [each.toLowerCase(), each]));
  return new Map(
    all(root, 'Relationship').map((element) => {
      const given = attribute(element, 'Target') ?? '';
      const external = attribute(element, 'TargetMode') === 'External' || given.startsWith('#');
      const path = posix.resolve('/', folder, given.replaceAll('\\', '/')).slice(1);
      const stored = names.get(path.toLowerCase()) ?? names.get(unescaped(path).toLowerCase());
      const type = posix.basename(attribute(element, 'Type') ?? '');
      const target = external ? given : (stored ?? path);
      return [attribute(element, 'Id') ?? '', { type, target, external }];
    }),
  );
}

function relationshipsName(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

/** The parts to which relationships lead from the package, however indirectly. */
export async function namedParts(container: Container): Promise<Set<string>> {
  const named = new Set(['']);
  for (const part of named) {
    for (const { target, external } of (await relationshipsOf(container, part)).values()) {
      if (!external) named.add(target);
    }
  }
  return named;
}

export function targetsOf(relationships: Relationships, ...types: string[]): string[] {
  const found = [...relationships.values()].filter((each) => types.includes(each.type));
  return [...new Set(found.filter(({ external }) => !external).map(({ target }) => target))];
}

/** The relationships that an element's attributes name. */
export function referencesOf(
  container: Container,
  relationships: Relationships,
  element: XmlElement,
): Relationship[] {
  return [...element.attributes]
    .filter(([key, id]) => /\/relationships\}|:office\}relid$/.test(key) && id !== '')
    .map(([, id]) => {
      const found = relationships.get(id);
      if (!found) throw container.missing('relationship', id);
      if (!found.external && !container.zip.has(found.target)) {
        throw container.missing('part', found.target);
      }
      return found;
    });
}

function unescaped(path: string): string {
  return path.replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
}
