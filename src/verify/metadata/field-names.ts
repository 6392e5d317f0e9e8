/**
 * What people call each metadata field, and the group that they would look for it in. Users type
 * the ids and keep them in saved results, so a name below may gain spellings but must not change.
 */

/** In the order of a report. */
export const FIELD_GROUPS = {
  rights: 'rights',
  creator: 'creator',
  dates: 'dates',
  place: 'place',
  description: 'description',
  'camera-settings': 'camera settings',
  other: 'other metadata',
} as const;

export type FieldGroup = keyof typeof FIELD_GROUPS;

export interface FieldName {
  readonly id: string;
  readonly name: string;
  readonly group: FieldGroup;
}

/**
 * Each field is its name, then after "=" its other spellings. A key matches without regard to its
 * scheme, letter case, spaces and hyphens, so "exposure time" needs no `exif:ExposureTime`. The
 * gravest of a group come first.
 */
const FIELDS: Readonly<Record<FieldGroup, string>> = {
  rights: `copyright=rights, usage terms, rights statement=webstatement, rights marked=marked,
    rights owner=owner, rights certificate=certificate, licence=license, credit, disclaimer,
    instructions=specialinstructions`,
  creator: `artist=creator, creator's title=bylinetitle, creator's contact=creatorcontactinfo=contact,
    caption writer=writereditor, contributor, publisher, source, camera owner=cameraownername,
    originator, composer, performer, conductor, album artist, engineer, technician, producer,
    organization, company, manager`,
  dates: `creation date, digitisation date, date, year, origination date, origination time,
    time reference, release date, time zone=offsettimeoriginal, time created,
    digitisation time zone=offsettimedigitized, fraction of a second=subsectimeoriginal,
    digitisation fraction of a second=subsectimedigitized, GPS time=gpstimestamp,
    GPS date=gpsdatestamp`,
  place: `GPS latitude=gpslatituderef, GPS longitude=gpslongituderef, GPS altitude,
    altitude reference=gpsaltituderef, map datum=gpsmapdatum,
    GPS satellites, GPS status, GPS measure mode, GPS precision=gpsdop, GPS speed, GPS track,
    direction of view=gpsimgdirection, direction reference=gpsimgdirectionref,
    location=sublocation, city, province or state=provincestate, country=countryprimarylocationname,
    country code=countryprimarylocationcode, coverage, location created, location shown,
    map tie points=modeltiepoint, map pixel scale=modelpixelscale,
    map transformation=modeltransformation,
    map projection=geokeydirectory=geodoubleparams=geoasciiparams`,
  description: `title, caption=description, subject, keyword, comment, headline, category,
    supplemental categories, language, document name, page name, album, genre, track, rating,
    identifier, document ID, ISRC, person shown=personinimage, event, artwork=artworkorobject,
    region=regions=regioninfo=imageregion`,
  'camera-settings': `equipment make, equipment model, serial number=bodyserialnumber, lens make,
    lens model, lens serial number, lens specification, exposure time, f-number, exposure program,
    ISO speed=photographicsensitivity, sensitivity type, recommended exposure index,
    shutter speed=shutterspeedvalue, aperture=aperturevalue, brightness=brightnessvalue,
    exposure bias=exposurebiasvalue, widest aperture=maxaperturevalue, subject distance,
    metering mode, light source, flash, flash energy, focal length, subject area, subject location,
    focal length in 35 mm film, focal plane x resolution, focal plane y resolution,
    focal plane resolution unit, exposure index, sensing method, file source, scene type,
    colour filter pattern=cfapattern, custom rendered, exposure mode, white balance,
    digital zoom=digitalzoomratio, scene capture type, gain control, contrast, saturation, sharpness,
    device settings=devicesettingdescription, subject distance range, maker note,
    print settings=printim, spectral sensitivity`,
  other: `host computer, GDAL metadata, image unique id, originator reference, coding history, UMID,
    urgency, related sound file, history, parent file=derivedfrom, Photoshop layers=imagesourcedata,
    Camera Raw settings=alreadyapplied`,
};

/** For a field that is not listed, the first of these that its key matches. */
const HINTS: readonly (readonly [FieldGroup, RegExp])[] = [
  ['rights', /rights|copyright|licen[cs]|creativecommons/],
  ['creator', /author|artist|creator(?!tool)/],
  ['place', /gps|location|^geo/],
  ['dates', /(?<!up|vali|candi)date/],
];

/** The schemes of regions, such as faces. Any other namespace in braces is private. */
const REGIONS =
  /^\{http:\/\/(www\.metadataworkinggroup\.com|ns\.microsoft\.com\/photo)\/[^}]*\}(?=region)/;

function idOf(name: string): string {
  return (
    name
      .toLowerCase()
      .replaceAll("'", '')
      .match(/[\p{L}\p{N}]+/gu) ?? ['unnamed']
  ).join('-');
}

function squeezed(name: string): string {
  return name.toLowerCase().replace(/[-_' ]/g, '');
}

const GROUP_IDS = Object.keys(FIELD_GROUPS) as readonly FieldGroup[];

const BY_SPELLING = new Map(
  GROUP_IDS.flatMap((group) =>
    FIELDS[group].split(/,\s+/).flatMap((entry) => {
      const spellings = entry.split('=');
      const field: FieldName = { id: idOf(spellings[0]), name: spellings[0], group };
      return spellings.map((each) => [squeezed(each), field] as const);
    }),
  ),
);

const KNOWN_IDS = new Set([...GROUP_IDS, ...[...BY_SPELLING.values()].map(({ id }) => id)]);

/** The ids of the groups, then of the listed fields. A file's own fields have ids beyond these. */
export function knownFieldIds(): string[] {
  return [...KNOWN_IDS];
}

/** Names a fact by its key, which is the same whichever scheme held it. */
export function fieldNamed(key: string, label: string): FieldName {
  const numbered = /^exif:makernote\.(.+)/.exec(key)?.[1];
  if (numbered) {
    const known = BY_SPELLING.get(squeezed(label.replace(/ in the maker note$/, '')));
    if (known) return { ...known, name: label };
    // Each maker numbers its settings in its own way, so they share one id.
    return { id: 'maker-note', name: `maker note ${numbered}`, group: 'camera-settings' };
  }
  const geoKey = /^tag GeoKey\.(\w+)$/.exec(label)?.[1];
  if (geoKey) {
    const name = /^\d/.test(geoKey) ? `GeoKey ${geoKey}` : `${geoKey}GeoKey`;
    return { id: 'map-projection', name, group: 'place' };
  }
  if (key.startsWith('crs:') && key !== 'crs:alreadyapplied') {
    const name = `Camera Raw's ${inPlainWords(label.slice(4))}`;
    return { id: 'camera-raw-settings', name, group: 'other' };
  }
  const [, bare = key, language] = /^(.*)@([a-z-]+)$/.exec(key) ?? [];
  const path = bare.replace(/\[[^\]]*\]/g, '');
  // A private namespace is written in braces, and its names may mean anything.
  const local = /^(?:\w+:)?([^{/]+)(\/.*)?$/.exec(path.replace(REGIONS, ''));
  const known = local && BY_SPELLING.get(squeezed(local[1]));
  if (known) {
    if (label.startsWith('Broadcast Wave')) return { ...known, name: label };
    if (!local.at(2)) return { ...known, name: known.name + (language ? ` in ${language}` : '') };
    // An artwork has its own creator and rights.
    const group =
      (known.group === 'description' && hintedGroup(stepsOf(path).at(-1))) || known.group;
    return { id: known.id, name: memberName(label, known.name), group };
  }
  const id = idOf(path.replace(/^exif:/, ''));
  return {
    id: KNOWN_IDS.has(id) ? `other-${id}` : id,
    name: unlistedName(label),
    group: hintedGroup(path) ?? 'other',
  };
}

function hintedGroup(path = ''): FieldGroup | undefined {
  return HINTS.find(([, hint]) => hint.test(path))?.[0];
}

function unlistedName(label: string): string {
  if (!/^\{|^\w+:[^/ ]+\//.test(label)) {
    return label.replace(/^tag (Tag(?=\d))?/, (_, numbered) => (numbered ? 'tag ' : ''));
  }
  const steps = stepsOf(label);
  const root = `XMP's ${inPlainWords(steps[0])}`;
  return steps.length > 1 ? memberName(label, root) : root;
}

/** The names along a path of XMP, without their namespaces. */
function stepsOf(path: string): string[] {
  return path.replace(/\{[^}]*\}|\b\w+:/g, '').split('/');
}

/** As in "title of artwork 2". */
function memberName(path: string, structure: string): string {
  const steps = stepsOf(path);
  const place = /\[(\d+)\]/.exec(steps.slice(0, -1).join())?.[1];
  return `${inPlainWords(steps[steps.length - 1])} of ${structure}${place ? ` ${place}` : ''}`;
}

/** Without an item's place, or the letters with which IPTC starts the names in a structure. */
function inPlainWords(name: string): string {
  return name
    .replace(/^(AO|Ci)(?=[A-Z])|\[(\d+|x-default)\]/g, '')
    .replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
    .replace(/\b[A-Z](?=[a-z])/g, (letter) => letter.toLowerCase());
}
