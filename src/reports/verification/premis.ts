import { createHash, randomBytes } from 'node:crypto';
import { InputError } from '../../errors';
import { packageVersion } from '../../io/package-files';
import { leaf, node, type Content, type XmlNode } from '../../xml/node';
import { xmlString } from '../../xml/write';
import type { Basis, Finding, Verification, VerifiedFile } from '../../verify/verification';
import { basisLines } from './basis';
import { keepNotice } from './keep-notice';
import type { Report } from './report';
import { figures } from './text';

const AGENT = 'planets-comparator';

const OPENING =
  '<?xml version="1.0" encoding="UTF-8"?>\n' +
  '<premis xmlns="http://www.loc.gov/premis/v3" ' +
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" version="3.0">\n';

/** The files of a pair, with their roles in the Library of Congress's vocabulary. */
const SIDES = [
  ['source', 'source'],
  ['target', 'outcome'],
] as const;

/** Gives the UUID of a part of one pair. */
type Identify = (part: 'source' | 'target' | 'event') => string;

export const REPORT: Report = {
  single: (verification) => [...premis(() => [verification], verification.basis)].join(''),

  collection(pairs, summary) {
    if (summary.pairs === 0) throw new InputError('there are no pairs, so no PREMIS to write');
    return premis(pairs, summary.basis);
  },
};

/** The schema wants every object before the first event, so the pairs are walked twice. */
function* premis(pairs: () => Iterable<Verification>, basis?: Basis): Iterable<string> {
  const run = randomBytes(16);
  const [time, version] = [new Date().toISOString(), packageVersion()];
  const written = (element: XmlNode): string =>
    xmlString(element, { indent: true, headless: true });
  function* identified(): Iterable<[Verification, Identify]> {
    let count = 0;
    for (const pair of pairs()) {
      const index = count++;
      yield [pair, (part) => uuidOf(run, `${index}/${part}`)];
    }
  }
  yield OPENING;
  for (const [pair, id] of identified()) {
    for (const [side] of sidesOf(pair)) yield written(objectNode(pair[side], id(side)));
  }
  for (const [pair, id] of identified()) yield written(eventNode(pair, id, time, version, basis));
  yield written(agentNode(version));
  yield '</premis>\n';
}

/** A version 5 UUID, so that both walks agree without remembering anything. */
function uuidOf(namespace: Uint8Array, name: string): string {
  const bytes = createHash('sha1').update(namespace).update(name).digest();
  bytes[6] = (bytes[6] & 0x0f) | 0x50;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return bytes.toString('hex', 0, 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** A file without a partner has no second object. */
function sidesOf(pair: Verification): (typeof SIDES)[number][] {
  return SIDES.filter(([side]) => pair[side].name !== '');
}

function group(name: string, ...content: Content[]): XmlNode {
  return node(name, {}, content);
}

function identifier(name: string, type: string, value: string, role?: Content): XmlNode {
  return group(name, leaf(`${name}Type`, type), leaf(`${name}Value`, value), role);
}

function objectNode({ name, size, sha256, format, puid }: VerifiedFile, id: string): XmlNode {
  return node(
    'object',
    { 'xsi:type': 'file' },
    identifier('objectIdentifier', 'UUID', id),
    group(
      'objectCharacteristics',
      sha256 !== undefined &&
        group('fixity', leaf('messageDigestAlgorithm', 'SHA-256'), leaf('messageDigest', sha256)),
      leaf('size', size),
      group(
        'format',
        group('formatDesignation', leaf('formatName', format ?? 'unknown')),
        puid !== undefined &&
          group(
            'formatRegistry',
            leaf('formatRegistryName', 'PRONOM'),
            leaf('formatRegistryKey', puid),
          ),
      ),
    ),
    leaf('originalName', name),
  );
}

function eventNode(
  pair: Verification,
  id: Identify,
  time: string,
  version: string,
  basis?: Basis,
): XmlNode {
  const { verdict, profile, community, findings, differences } = pair;
  const under = profile === undefined ? '' : `, under the profile ${profile} for ${community}`;
  const details = [
    `Comparison of significant properties after a migration${under}`,
    ...keepNotice(community, basis?.community),
    // An event may be taken out of the file, so each tells its own profile.
    ...basisLines(
      basis && { ...basis, profiles: basis.profiles.filter(({ name }) => name === profile) },
    ),
  ];
  const notes = [
    ...findings.map(noteOn),
    ...differences.map((each) => `part ${each.object}: ${figures(each)}`),
  ];
  return group(
    'event',
    identifier('eventIdentifier', 'UUID', id('event')),
    leaf('eventType', 'validation'),
    // In EDTF, an interval that ends now and whose start is unknown.
    leaf('eventDateTime', pair.checked ?? `/${time.slice(0, 10)}`),
    details.map((detail) => group('eventDetailInformation', leaf('eventDetail', detail))),
    group(
      'eventOutcomeInformation',
      leaf('eventOutcome', verdict),
      notes.map((note) => group('eventOutcomeDetail', leaf('eventOutcomeDetailNote', note))),
    ),
    identifier(
      'linkingAgentIdentifier',
      'local',
      `${AGENT}-${version}`,
      leaf('linkingAgentRole', 'executing program'),
    ),
    sidesOf(pair).map(([side, role]) =>
      identifier('linkingObjectIdentifier', 'UUID', id(side), leaf('linkingObjectRole', role)),
    ),
  );
}

/** The record outlives the source, so it has every field that a group's message only counts. */
function noteOn({ outcome, cause, message, fields = [], acceptedBy }: Finding): string {
  const values = fields.map(
    ({ name, source, target }) =>
      `${name} "${source}" ${target === undefined ? 'lost' : `became "${target}"`}`,
  );
  const by = acceptedBy === undefined ? '' : `, accepted as ${acceptedBy}`;
  return `${outcome} (${cause}${by}): ${message}${values.length > 1 ? `: ${values.join('; ')}` : ''}`;
}

function agentNode(version: string): XmlNode {
  return group(
    'agent',
    identifier('agentIdentifier', 'local', `${AGENT}-${version}`),
    leaf('agentName', AGENT),
    leaf('agentType', 'software'),
    leaf('agentVersion', version),
  );
}
