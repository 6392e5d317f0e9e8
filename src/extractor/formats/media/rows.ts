import type { FormatRow } from '../../format';
import { id3Size } from '../audio/id3-size';
import { containerOf, CONTAINERS } from './containers';

const WITH_VIDEO = ['mov', 'matroska', 'avi', 'mpeg', 'mpegts', 'dv', 'mxf', 'ogg', 'asf'];

/** The rows of the table of formats that ffmpeg reads. The reader says when it has found video. */
export const MEDIA_FORMATS: readonly FormatRow[] = CONTAINERS.map((container) => ({
  name: container.name,
  kind: 'audio',
  conventions: { surroundOpen: !['w64', 'wv', 'caf'].includes(container.demuxer) },
  programs: ['ffmpeg', 'ffprobe'],
  listedAs: (WITH_VIDEO.includes(container.demuxer)
    ? (['audio', 'video'] as const)
    : (['audio'] as const)
  ).map((kind) => ({ name: container.name, kind })),
  matches: (head, file) =>
    (container.matches(head) || id3Size(Buffer.from(head.slice(0, 10), 'latin1')) > 0) &&
    containerOf(file) === container,
  load: () => import('./media.js'),
}));
