import { quoted } from '../../errors';
import type { Check, Observation } from '../check';
import { textsOf } from '../part-values';

/** A message may gain a flag, unless that undoes "unread" or marks it to be thrown away. */
export const sameFlags: Check = (pair) => {
  const [was, is] = [pair.source, pair.target].map(({ objects }) =>
    textsOf(objects[0], 'messageFlags'),
  );
  const lost = was.filter((flag) => (flag === 'unread' ? is.includes('seen') : !is.includes(flag)));
  const values = { source: was.join(', '), target: is.join(', ') };
  const messages = [
    ...(lost.length > 0 ? [`flags: ${lost.join(', ')} lost`] : []),
    ...(is.includes('deleted') && !was.includes('deleted') ? ['flags: now marked as deleted'] : []),
  ];
  if (messages.length === 0) return was.length > 0 ? [{ outcome: 'same', ...values }] : [];
  return messages.map((message): Observation => ({ outcome: 'changed', message, ...values }));
};

/** The folders of a mailbox may be put together inside another. */
export const sameMailFolder: Check = (pair) => {
  const [source, target] = [pair.source, pair.target].map(({ objects }) =>
    textsOf(objects[0], 'mailFolder').at(0),
  );
  if (source === undefined) return [];
  if (`/${target ?? ''}`.endsWith(`/${source}`)) return [{ outcome: 'same', source, target }];
  const fate = target === undefined ? 'lost' : `became ${quoted(target)}`;
  return [{ outcome: 'changed', message: `folder: ${quoted(source)} ${fate}`, source, target }];
};
