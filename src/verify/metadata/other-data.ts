import type { XclObject } from '../../xcl/description';
import { isDerivative } from '../../xcl/storage-values';
import { textsOf, type Check, type Observation } from '../check';
import { shown } from './compare-facts';
import { pairUp } from './pair-up';

interface Digest {
  readonly name: string;
  readonly digest: string;
}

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
      return {
        name: at < 0 ? text : text.slice(0, at).normalize('NFC'),
        digest: text.slice(at + 1),
      };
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
    if (isDerivative(`${name}=${digest}`) || messages.has(message)) return [];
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
  const { pairs } = pairUp(digestsOf(source, 'attachment'), digestsOf(target, 'attachment'), [
    ({ name, digest }) => digest + name,
    ({ digest }) => digest,
    ({ name }) => name,
  ]);
  return pairs.map(([own, other]) => {
    if (!other) return observation(own, 'lost');
    if (own.digest !== other.digest) return observation(own, 'has other content');
    const renamed = named && own.name !== other.name;
    return observation(own, renamed ? `was renamed ${shown(other.name)}` : '');
  });
}

function observation({ name }: Digest, fate: string): Observation {
  const source = shown(name);
  return fate === ''
    ? { outcome: 'same', source, target: source }
    : { outcome: 'changed', message: `attachment: ${source} ${fate}`, source };
}
