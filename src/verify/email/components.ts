import type { Check, Observation } from '../check';
import { compareAttachments } from '../metadata/other-data';
import { numbersOf, valuesIn } from '../part-values';
import { forEachMessage, messagesOf } from './messages';

/** Each message's attachments, by their digests and names. */
export const sameAttachments = forEachMessage(({ source, target }) =>
  compareAttachments(source, target),
);

const sameCounts = forEachMessage(({ source, target, foreign }) => {
  const [count = NaN] = numbersOf(source[0], 'associatedComponents');
  const now = foreign
    ? valuesIn(target.at(0), 'attachment').length
    : (numbersOf(target.at(0), 'associatedComponents').at(0) ?? 0);
  if (count === 0 && now === 0) return [];
  const outcome = count === now ? 'same' : 'changed';
  const message = `attached components: ${count} became ${now}`;
  return [{ outcome, message, source: String(count), target: String(now) }];
});

/** The number of files and messages attached to each message. */
export const sameComponents: Check = async (pair, properties) => {
  const kept = messagesOf(pair.target);
  const lost = [...messagesOf(pair.source).keys()]
    .filter((place) => !kept.has(place))
    .map((place): Observation => ({
      outcome: 'changed',
      message: `attached message ${place}: lost`,
    }));
  return [...lost, ...(await sameCounts(pair, properties))];
};
