import type { Bytes } from '../../../io/bytes';
import { windowOn } from '../../../io/window';
import { ceilingOf, LimitError } from '../../../limits';
import type { Found, StoredMessage } from '../../reader';
import type { SourceFile } from '../../source-file';
import { foundMailbox, latin1Of, messageReader, unfiled } from './messages';
import { isSeparator, LEAD } from './separators';

const FROM = '\nFrom ';
/** Enough for a separator and the start of the line after it. */
const LOOK_BYTES = 1024;
const MOST_HEADER_BYTES = 128 * 1024;

/** Finds where the messages of an mbox begin, and keeps nothing else of them. */
export function readMbox(file: SourceFile, bytes: Bytes = file.bytes): Promise<Found> {
  const view = windowOn(bytes);
  const most = ceilingOf('maxObjects', file.limits, bytes.size);
  const starts = [LEAD.exec(view.read(0, 4096).toString('latin1'))?.[0].length ?? 0];
  const measured = new Set<number>();
  for (let at = starts[0]; at < bytes.size; starts.push(at)) {
    if (starts.length > most) {
      throw new LimitError('maxObjects', file.limits, { document: file.name });
    }
    const end = endByLength(view, at);
    if (end !== undefined) measured.add(starts.length - 1);
    at = end ?? nextSeparator(view, at);
  }
  const placeOf = (index: number): string => `message ${index + 1}`;
  function stored(index: number): StoredMessage {
    const own = file.inner(placeOf(index), bytes.slice(starts[index], starts[index + 1]));
    const whole = latin1Of(own);
    // Some programs put a separator on top of a saved message, and quote nothing.
    if (starts.length === 2 && /\.eml$/i.test(file.name)) return unfiled(whole);
    // The empty line before a separator is no part of the message.
    const spare = whole.endsWith('\n\r\n') ? 2 : Number(whole.endsWith('\n\n'));
    const end = measured.has(index) ? 'length' : 'separator';
    return { ...unfiled(whole.slice(0, whole.length - spare)), end };
  }
  const read = messageReader(file, (index) => `${file.name} (${placeOf(index)})`);
  return foundMailbox('fmt/720', { count: starts.length - 1, strays: [], placeOf, stored, read });
}

function nextSeparator(view: Bytes, from: number): number {
  const { size } = view;
  const step = 16 * 1024;
  for (let at = from; at < size;) {
    const found = view.read(at, step + FROM.length).indexOf(FROM);
    if (found < 0) at += step;
    else {
      at += found + 1;
      const around = view.read(at - 3, LOOK_BYTES).toString('latin1');
      if (isSeparator(around.slice(3), /\n\r?\n$/.test(around.slice(0, 3)))) return at;
    }
  }
  return size;
}

/** Where Content-Length says that the next message begins. A length that leads elsewhere is stale. */
function endByLength(view: Bytes, start: number): number | undefined {
  const { size } = view;
  for (let length = 2048; length <= MOST_HEADER_BYTES; length *= 8) {
    const head = view.read(start, length).toString('latin1');
    const gap = /\n\r?\n/.exec(head);
    if (!gap) continue;
    const declared = /\ncontent-length:[ \t]*(\d{1,15})[ \t]*\r?$/im.exec(head.slice(0, gap.index));
    if (!declared) return undefined;
    const end = start + gap.index + gap[0].length + Number(declared[1]);
    if (end > size) return undefined;
    const after = view.read(end - 1, LOOK_BYTES).toString('latin1');
    const breaks = /^[^]?(?:\r?\n){0,2}/.exec(after)?.[0] ?? '';
    const next = end - 1 + breaks.length;
    const lands = breaks.endsWith('\n') && isSeparator(after.slice(breaks.length), true);
    return next === size || lands ? next : undefined;
  }
  return undefined;
}
