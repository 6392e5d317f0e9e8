import { entriesNamed } from '../../extractor/fields';
import type { Part } from '../../extractor/reader';
import { spelling } from '../../extractor/values';
import type { Observation } from '../check';
import { compareFacts, indexOf, shown } from '../metadata/compare-facts';
import { factsOf, tidy, type Fact } from '../metadata/facts';
import { sameMoment } from '../metadata/moments';
import { pairUp } from '../metadata/pair-up';
import { entriesOf, isText, textsOf } from '../part-values';
import { forEachMessage, keptValues, lost, type Message, type MessagePair } from './messages';

const LABELS = new Map(
  Object.entries({
    documentCreationDate: 'creation date',
    sendDate: 'send date',
    receivedDate: 'received date',
    messageId: 'Message-ID',
    inReplyTo: 'In-Reply-To',
    messageReferences: 'References',
    documentSubject: 'subject',
    keywords: 'keywords',
  }),
);

/** Headers and MIME parameters that change when a message is wrapped or encoded afresh. */
const PACKING =
  /^(lines=\d+|((text|multipart)\/[\w.+-]+\/)?(format=(flowed|fixed)|delsp=(yes|no)|type=\w+\/\w+|content-md5=.*))$/i;

/** The values of the header fields that have a property of their own. */
export const sameHeaderValues = forEachMessage((pair, properties) =>
  properties.flatMap((property) => {
    const source = textsOf(pair.source[0], property);
    const target = keptValues(pair, property).map(spelling);
    if (property === 'receivedDate' && keepsLastHop(pair)) {
      return compareValues(pair, 'received date', source, source);
    }
    const spelt = property.endsWith('Date')
      ? target.map((each) => source.slice(0, 5).find((own) => sameMoment(own, each)) ?? each)
      : target;
    return compareValues(pair, LABELS.get(property) ?? property, source, spelt);
  }),
);

/** The part of each message identifier after its @. */
export const sameIdDomains = forEachMessage((pair, properties) =>
  properties.flatMap((property) => {
    const domains = (ids: readonly string[]): string[] =>
      ids.filter((id) => id.includes('@')).map((id) => id.slice(id.lastIndexOf('@') + 1));
    return compareValues(
      pair,
      `domain of ${LABELS.get(property) ?? property}`,
      domains(textsOf(pair.source[0], property)),
      domains(keptValues(pair, property).map(spelling)),
    );
  }),
);

/** Every other header of the message and its parts, and what its bodies and pictures say. */
export const sameOtherHeaders = forEachMessage((pair) => {
  const fieldsOf = (message: Message): (readonly [string, string])[] =>
    message
      .filter(isText)
      .flatMap((object) => entriesOf(object, 'metadataField'))
      .map(({ name, value }) => [tidy(name), tidy(value)] as const)
      .filter((field) => !PACKING.test(field.join('=')));
  const { pairs } = pairUp(fieldsOf(pair.source), pair.foreign ? [] : fieldsOf(pair.target), [
    (field) => field.join('='),
    ([name]) => name,
  ]);
  const target = indexOf(pair.target.flatMap(factsOf));
  return [
    ...pairs.map(([[name, value], other]) =>
      observation(pair, `header ${shown(name)}`, value, other?.[1]),
    ),
    ...compareFacts(pair.source.flatMap(ownFacts), target, 'metadata'),
  ];
});

/** The facts that no header check looks at, such as the title of an HTML body. */
function ownFacts(object: Part, place: number): Fact[] {
  if (!isText(object)) return factsOf(object);
  const rest = Object.entries(object.fields).filter(
    ([name]) => name !== 'metadataField' && !(place === 0 && LABELS.has(name)),
  );
  return factsOf({ ...object, fields: Object.fromEntries(rest) });
}

/** A later delivery puts its own stamp on top, and the earlier date stays below it. */
function keepsLastHop(pair: MessagePair): boolean {
  const stamp = entriesNamed(pair.source[0].fields.metadataField, 'received').at(0);
  const kept = entriesNamed(keptValues(pair, 'metadataField'), 'received');
  return kept.some(({ value }) => stamp && tidy(value) === tidy(stamp.value));
}

function compareValues(
  pair: MessagePair,
  label: string,
  source: readonly string[],
  target: readonly string[],
): Observation[] {
  const { pairs, added } = pairUp(source.map(tidy).filter(Boolean), target.map(tidy), [
    (each) => each,
    () => '',
  ]);
  // Of two subjects or dates, a mail program may show either.
  const rivals = source.length > 0 && /subject|date/.test(label) ? added.filter(Boolean) : [];
  return [
    ...pairs.map(([value, other]) => observation(pair, label, value, other)),
    ...rivals.map((value): Observation => ({
      outcome: 'changed',
      message: `${label}: ${shown(value)} added`,
    })),
  ];
}

function observation(
  pair: MessagePair,
  label: string,
  value: string,
  other: string | undefined,
): Observation {
  const [source, target] = [shown(value, other === value ? '' : other), other && shown(other)];
  if (value === other) return { outcome: 'same', source, target };
  const fate = other === undefined ? lost(pair) : `became ${shown(other, value)}`;
  return { outcome: 'changed', message: `${label}: ${source} ${fate}`, source, target };
}
