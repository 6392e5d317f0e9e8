import type { Check, ExaminedObject, Observation } from '../check';
import { pairUp } from '../metadata/pair-up';
import { isText, textOf, textsOf } from '../part-values';
import { compareTexts } from '../text/words';
import { forEachMessage, within, type Message, type MessagePair } from './messages';
import { comparePlainBodies } from './quotations';

const PLAIN = 'plain body';

interface BodyPair {
  /** As a finding gives it. */
  readonly name: string;
  readonly source: ExaminedObject;
  readonly target?: ExaminedObject;
}

function bodiesOf(message: Message): ExaminedObject[] {
  return message.filter(isText);
}

function nameOf(body: ExaminedObject): string {
  return textsOf(body, 'bodyType')[0] === 'text/html' ? 'HTML body' : PLAIN;
}

function isBlank(body: ExaminedObject): boolean {
  return textOf(body).trim() === '';
}

/** Bodies pair by their type. A document has one text, which has to stand for all of them. */
function bodyPairsOf({ source, target, foreign }: MessagePair): BodyPair[] {
  const { pairs } = pairUp(bodiesOf(source), bodiesOf(target), [nameOf]);
  return pairs.map(([own, other]) => ({
    name: nameOf(own),
    source: own,
    target: foreign ? bodiesOf(target).at(0) : other,
  }));
}

function sameWords(source: ExaminedObject, target: ExaminedObject): boolean {
  return compareTexts(source, target).every(({ outcome }) => outcome === 'same');
}

/** The words of each body. One that the target adds must say what one of the source's says. */
export const sameBodies = forEachMessage((pair) => {
  const pairs = bodyPairsOf(pair);
  const kept = pairs.flatMap(({ name, source, target }): Observation[] => {
    if (!target) {
      return [
        isBlank(source) ? { outcome: 'same' } : { outcome: 'changed', message: `${name}: lost` },
      ];
    }
    const plain = !pair.foreign && name === PLAIN;
    const observations = (plain ? comparePlainBodies : compareTexts)(source, target).map((each) =>
      within(name, each),
    );
    return isBlank(source) && isBlank(target) ? [{ outcome: 'same' }] : observations;
  });
  const paired = new Set(pairs.map(({ target }) => target));
  const added = bodiesOf(pair.target)
    .filter((body) => !paired.has(body) && !isBlank(body))
    .filter((body) => !pairs.slice(0, 2).some(({ source }) => sameWords(source, body)))
    .map((body): Observation => ({
      outcome: 'changed',
      message: `${nameOf(body)}: added, with words that the source does not have`,
    }));
  return [...kept, ...added];
});

/** Runs checks for documents on each body, as if it were a file with its pictures. */
export function forEachBody(...checks: readonly Check[]): Check {
  return forEachMessage(async (pair, properties) => {
    const { files } = pair;
    const observations: Observation[] = [];
    for (const { name, source, target } of bodyPairsOf(pair)) {
      if (!target) continue;
      const bodies = {
        source: { ...files.source, objects: withPictures(source, pair.source) },
        target: { ...files.target, objects: withPictures(target, pair.target) },
        limits: files.limits,
      };
      for (const check of checks) {
        for (const each of await check(bodies, properties)) observations.push(within(name, each));
      }
    }
    return observations;
  });
}

function withPictures(body: ExaminedObject, message: Message): Message {
  const rest = message.slice(message.indexOf(body) + 1);
  const end = rest.findIndex(isText);
  return [body, ...(end < 0 ? rest : rest.slice(0, end))];
}
