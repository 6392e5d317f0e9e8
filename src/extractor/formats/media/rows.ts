import type { FormatRow } from '../../format';
import { id3Size } from '../audio/id3-size';
import { containerOf, CONTAINERS } from './containers';

/** The rows of the table of formats that ffmpeg reads. The reader says when it has found video. */
export const MEDIA_FORMATS: readonly FormatRow[] = CONTAINERS.map((container) => ({
  name: container.name,
  kind: 'audio',
  conventions: { surroundOpen: !['w64', 'wv', 'caf'].includes(container.demuxer) },
  matches: (head, file) =>
    (container.matches(head) || id3Size(Buffer.from(head.slice(0, 10), 'latin1')) > 0) &&
    containerOf(file) === container,
  load: () => import('./media.js'),
}));
