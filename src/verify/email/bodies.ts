import type { XclObject } from '../../xcl/description';
import { textsOf, type Observation } from '../check';
import { shown } from '../metadata/compare-facts';
import { pairUp } from '../metadata/pair-up';
import { compareTexts } from '../text/words';
import { forEachMessage, within, type Message, type MessagePair } from './messages';

export interface BodyPair {
  /** As a finding gives it. */
  readonly name: string;
  readonly source: XclObject;
  readonly target?: XclObject;
}

function bodiesOf(message: Message): XclObject[] {
  return message.filter(({ normData }) => normData[0].type === 'text');
}

function nameOf(body: XclObject): string {
  return textsOf(body, 'bodyType')[0] === 'text/html' ? 'HTML body' : 'plain body';
}

function isBlank({ normData }: XclObject): boolean {
  return Buffer.from(normData[0].bytes).toString().trim() === '';
}

/** Bodies pair by their type. A document has one text, which has to stand for all of them. */
export function bodyPairsOf({ source, target, foreign }: MessagePair): BodyPair[] {
  const { pairs } = pairUp(bodiesOf(source), bodiesOf(target), [nameOf]);
  return pairs.map(([own, other]) => ({
    name: nameOf(own),
    source: own,
    target: foreign ? bodiesOf(target).at(0) : other,
  }));
}

function sameWords(source: XclObject, target: XclObject): boolean {
  return compareTexts(source, target).every(({ outcome }) => outcome === 'same');
}

/** The words of each body. One that the target adds must say what one of the source's says. */
export const sameBodies = forEachMessage((pair) => {
  const pairs = bodyPairsOf(pair);
  const kept = pairs.flatMap(({ name, source, target }): Observation[] => {
    if (!target) {
      return [isBlank(source) ? { outcome: 'same' } : { outcome: 'changed', message: `${name}: lost` }];
    }
    const observations = compareTexts(source, target).map((each) => within(name, each));
    return isBlank(source) && isBlank(target) ? [{ outcome: 'same' }] : observations;
  });
  const paired = new Set(pairs.map(({ target }) => target));
  const added = bodiesOf(pair.target)
    .filter((body) => !paired.has(body) && !isBlank(body))
    .filter((body) => !pairs.slice(0, 2).some(({ source }) => sameWords(source, body)))
    .map(
      (body): Observation => ({
        outcome: 'changed',
        message: `${nameOf(body)}: added, with words that the source does not have`,
      }),
    );
  return [...kept, ...added];
});

/** Where the links of each body lead. */
export const sameBodyLinks = forEachMessage((pair) =>
  bodyPairsOf(pair).flatMap(({ name, source, target }) => {
    const kept = new Set(textsOf(target, 'hypertextLink'));
    return textsOf(source, 'hypertextLink').map(
      (link): Observation =>
        kept.has(link)
          ? { outcome: 'same', source: link, target: link }
          : { outcome: 'changed', message: `${name}: link to ${shown(link)} lost`, source: link },
    );
  }),
);
