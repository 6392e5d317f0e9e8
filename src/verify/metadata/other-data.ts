import { entriesNamed, has, type Digest } from '../../extractor/fields';
import { surplusOf } from '../../extractor/guarded-flow';
import type { PageThumbnail } from '../../extractor/pages';
import type { Part } from '../../extractor/reader';
import { spelling } from '../../extractor/values';
import { isDerivative } from '../../xcl/storage-values';
import type { Check, Observation } from '../check';
import { isPaged, valuesIn } from '../part-values';
import { shown } from './compare-facts';
import { pairUp } from './pair-up';

/** Parts that are not read, but are known to be somebody's work or word. */
const KNOWN: readonly (readonly [name: RegExp, what: string])[] = [
  [/^Photoshop resource (1025|2\d{3})\b/, 'a Photoshop path'],
  [/^Photoshop resource 1034\b/, "Photoshop's mark of copyright"],
];

/** Each attachment, and each part that no reader interprets, must be in the target. */
export const sameOtherData: Check = async ({ source, target }, properties) => {
  const [from, to] = [source.objects, target.objects];
  const observations = properties.flatMap((property) =>
    property === 'attachment'
      ? compareAttachments(from, to, !source.conventions.madeUpAttachmentNames)
      : [compareParts, addedGml].flatMap((check) => check(from, to, property)),
  );
  return properties.includes('otherData')
    ? [
        ...observations,
        ...(await compareSurplus(from, to)),
        ...(await comparePageThumbnails(from, to)),
      ]
    : observations;
};

/** The target is searched only if the source has any, which is rare. */
async function compareSurplus(
  source: readonly Part[],
  target: readonly Part[],
): Promise<Observation[]> {
  async function surplusIn(parts: readonly Part[]): Promise<Part[]> {
    const found: Part[] = [];
    for (const part of parts) {
      const otherData = await surplusOf(part);
      if (otherData.length > 0) found.push({ ...part, fields: { otherData } });
    }
    return found;
  }
  const own = await surplusIn(source);
  return own.length > 0 ? compareParts(own, await surplusIn(target), 'otherData') : [];
}

async function comparePageThumbnails(
  [text]: readonly Part[],
  target: readonly Part[],
): Promise<Observation[]> {
  const pages = text.content.kind === 'text' && text.content.pages;
  if (!pages) return [];
  const kept = new Set(digestsIn(target, 'otherData').map(({ sha256 }) => sha256));
  const observations: Observation[] = [];
  for (const digest of digestsIn([text], 'otherData')) {
    if (!('pageIndex' in digest) || kept.has(digest.sha256)) continue;
    const { lostPageThumbnail } = await import('../raster/page-thumbnails.js');
    observations.push(...(await lostPageThumbnail(digest as PageThumbnail, pages)));
  }
  return observations;
}

/** A profile may name any property here. A value that is no digest stands for itself. */
function digestsIn(objects: readonly Part[], property: string): Digest[] {
  return objects
    .flatMap((object) => valuesIn(object, property))
    .map((value) =>
      has(value, 'sha256')
        ? { ...value, name: value.name.normalize('NFC') }
        : { name: spelling(value), sha256: spelling(value) },
    );
}

function compareParts(
  source: readonly Part[],
  target: readonly Part[],
  property: string,
): Observation[] {
  const theirs = [...digestsIn(target, property), ...digestsIn(target, 'attachment')];
  const digests = new Set(theirs.map(({ sha256 }) => sha256));
  const names = new Set(theirs.map(({ name }) => name));
  const messages = new Set<string>();
  return digestsIn(source, property).flatMap(({ name, sha256 }): Observation[] => {
    const known = KNOWN.find(([pattern]) => pattern.test(name))?.[1];
    if (known && !theirs.some((each) => each.name === name && each.sha256 === sha256)) {
      const change = names.has(name) ? 'changed' : 'lost';
      return [
        { outcome: 'changed', message: `other data: ${known} was ${change} (${shown(name)})` },
      ];
    }
    if (digests.has(sha256)) return [{ outcome: 'same' }];
    // A web page's merged and shaded cells are looked for on the pages.
    if (name === 'cell markup' && target.some(isPaged)) return [];
    const fate = names.has(name) ? 'differs' : 'is not in the target';
    const message = `other data: the part ${shown(name)} ${fate}, and what it holds is not known`;
    if (isDerivative(name, sha256) || messages.has(message)) return [];
    messages.add(message);
    return [{ outcome: 'unknown', message }];
  });
}

/** GML that only repeats its file's GeoJP2 box is no part. Any other may put the map elsewhere. */
function addedGml(
  source: readonly Part[],
  target: readonly Part[],
  property: string,
): Observation[] {
  const added = digestsIn(target, property).some(
    ({ name, sha256 }) =>
      name === 'GML box' && !digestsIn(source, property).some((own) => own.sha256 === sha256),
  );
  const isMap = ({ fields }: Part): boolean =>
    entriesNamed(fields.exif, 'GeoKeyDirectory').length > 0;
  const message =
    'other data: the GML of the target does not just repeat its GeoTIFF tags, and may contradict them';
  return added && source.some(isMap) ? [{ outcome: 'unknown', message }] : [];
}

/** Each of the target's attachments stands for one of the source's at most. */
export function compareAttachments(
  source: readonly Part[],
  target: readonly Part[],
  named = true,
): Observation[] {
  const { pairs } = pairUp(digestsIn(source, 'attachment'), digestsIn(target, 'attachment'), [
    ({ name, sha256 }) => sha256 + name,
    ({ sha256 }) => sha256,
    ({ name }) => name,
  ]);
  return pairs.map(([own, other]) => {
    if (!other) return observation(own, 'lost');
    if (own.sha256 !== other.sha256) return observation(own, 'has other content');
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
