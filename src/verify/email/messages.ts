import { valuesWith, type Value } from '../../extractor/fields';
import type { Check, Examined, ExaminedObject, FilePair, Observation } from '../check';
import { valuesIn } from '../part-values';

/** A message without those nested in it. The first object has the header fields. */
export type Message = readonly ExaminedObject[];

export interface MessagePair {
  readonly source: Message;
  readonly target: Message;
  /** The target's format, when it is not e-mail and so has no header fields. */
  readonly foreign?: string;
  readonly files: FilePair;
}

type MessageCheck = (
  pair: MessagePair,
  properties: readonly string[],
) => readonly Observation[] | Promise<readonly Observation[]>;

/** The messages by their places: '' for the outer one, '2.1' for the first in its second. */
export function messagesOf({ kind, objects }: Examined): Map<string, Message> {
  if (kind !== 'email') return new Map([['', objects]]);
  const places = new Map([[objects[0].index, '']]);
  const messages = new Map<string, ExaminedObject[]>();
  let current: ExaminedObject[] = [];
  for (const object of objects) {
    const place = places.get(object.index);
    if (place !== undefined) {
      messages.set(place, (current = []));
      valuesWith(object.fields.nestedMessage, 'part').forEach(({ part }, n) =>
        places.set(part, `${place && `${place}.`}${n + 1}`),
      );
    }
    current.push(object);
  }
  return messages;
}

/** Runs a check on the outer message and on each nested one. A lost one is held against nothing. */
export function forEachMessage(check: MessageCheck): Check {
  return async (files, properties) => {
    const targets = messagesOf(files.target);
    const { kind, format } = files.target;
    const foreign = kind === 'email' ? undefined : format.name;
    const observations: Observation[] = [];
    for (const [place, source] of messagesOf(files.source)) {
      const target = targets.get(place) ?? [];
      for (const each of await check({ source, target, foreign, files }, properties)) {
        observations.push(place === '' ? each : within(`attached message ${place}`, each));
      }
    }
    return observations;
  };
}

export function within(place: string, observation: Observation): Observation {
  const { message } = observation;
  if (message === undefined) return observation;
  // Without its field it is not grouped with the outer message's, and so keeps its place.
  return { ...observation, field: undefined, message: `${place}: ${message}` };
}

/** The target's values of a header field. */
export function keptValues({ target, foreign }: MessagePair, property: string): readonly Value[] {
  return foreign ? [] : valuesIn(target.at(0), property);
}

export function lost({ foreign }: MessagePair): string {
  return foreign ? `lost, as ${foreign} has no e-mail fields` : 'lost';
}
