import {
  textsOf,
  type Check,
  type FilePair,
  type Observation,
  type ExaminedObject,
  type Examined,
} from '../check';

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
export function messagesOf({ format, objects }: Examined): Map<string, Message> {
  if (format?.name !== 'E-mail') return new Map([['', objects]]);
  const places = new Map([[objects[0].id, '']]);
  const messages = new Map<string, ExaminedObject[]>();
  let current: ExaminedObject[] = [];
  for (const object of objects) {
    const place = places.get(object.id);
    if (place !== undefined) {
      messages.set(place, (current = []));
      textsOf(object, 'nestedMessage').forEach((reference, n) =>
        places.set(reference.replace('.:', ''), `${place && `${place}.`}${n + 1}`),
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
    const format = files.target.format?.name;
    const foreign = format === 'E-mail' ? undefined : format;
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
  return message === undefined ? observation : { ...observation, message: `${place}: ${message}` };
}

/** The target's values of a header field. */
export function keptValues({ target, foreign }: MessagePair, property: string): string[] {
  return foreign ? [] : textsOf(target.at(0), property);
}

export function lost({ foreign }: MessagePair): string {
  return foreign ? `lost, as ${foreign} has no e-mail fields` : 'lost';
}
