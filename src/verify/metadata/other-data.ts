import type { XclObject } from '../../xcl/description';
import { textsOf, type Check, type Observation } from '../check';
import { shown } from './compare-facts';

interface Digest {
  readonly name: string;
  readonly digest: string;
}

/** Made from the content, or left over from an earlier saving. */
const DERIVATIVE = /^(Exif thumbnail|unreferenced (Exif )?bytes|Photoshop resource (1033|1036|1057)\b.*)$/;

/** Each attachment, and each part that no reader interprets, must be in the target. */
export const sameOtherData: Check = ({ source, target }, properties) =>
  properties.flatMap((property) => {
    if (property !== 'attachment') return compareParts(source.objects, target.objects, property);
    // In an office file the name is a path that the program makes up.
    const named = !/^(DOCX|ODT)$/.test(source.format?.name ?? '');
    return compareAttachments(source.objects, target.objects, named);
  });

function digestsOf(objects: readonly XclObject[], property: string): Digest[] {
  return objects
    .flatMap((object) => textsOf(object, property))
    .map((text) => {
      const at = text.lastIndexOf('=sha256:');
      return { name: at < 0 ? text : text.slice(0, at).normalize('NFC'), digest: text.slice(at + 1) };
    });
}

function compareParts(
  source: readonly XclObject[],
  target: readonly XclObject[],
  property: string,
): Observation[] {
  const theirs = [...digestsOf(target, property), ...digestsOf(target, 'attachment')];
  const digests = new Set(theirs.map(({ digest }) => digest));
  const names = new Set(theirs.map(({ name }) => name));
  const messages = new Set<string>();
  return digestsOf(source, property).flatMap(({ name, digest }): Observation[] => {
    if (digests.has(digest)) return [{ outcome: 'same' }];
    const fate = names.has(name) ? 'differs' : 'is not in the target';
    const message = `other data: the part ${shown(name)} ${fate}, and what it holds is not known`;
    if (DERIVATIVE.test(name) || messages.has(message)) return [];
    messages.add(message);
    return [{ outcome: 'unknown', message }];
  });
}

/** Each of the target's attachments stands for one of the source's at most. */
export function compareAttachments(
  source: readonly XclObject[],
  target: readonly XclObject[],
  named = true,
): Observation[] {
  const free = new Set(digestsOf(target, 'attachment'));
  const observations: Observation[] = [];
  let open = digestsOf(source, 'attachment');
  function match(keyOf: (each: Digest) => string, fate: (other: Digest) => string): void {
    const byKey = new Map<string, Digest[]>();
    for (const each of free) {
      const list = byKey.get(keyOf(each)) ?? [];
      list.push(each);
      byKey.set(keyOf(each), list);
    }
    open = open.filter((each) => {
      const other = byKey.get(keyOf(each))?.pop();
      if (!other) return true;
      free.delete(other);
      observations.push(observation(each, fate(other)));
      return false;
    });
  }
  match(
    ({ name, digest }) => (named ? digest + name : digest),
    () => '',
  );
  match(
    ({ digest }) => digest,
    ({ name }) => `was renamed ${shown(name)}`,
  );
  match(
    ({ name }) => name,
    () => 'has other content',
  );
  return [...observations, ...open.map((each) => observation(each, 'lost'))];
}

function observation({ name }: Digest, fate: string): Observation {
  const source = shown(name);
  return fate === ''
    ? { outcome: 'same', source, target: source }
    : { outcome: 'changed', message: `attachment: ${source} ${fate}`, source };
}
