import { mergeFields } from '../../fields';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { containerOf } from './containers';
import { isMovingPicture, probe, type Media } from './probe';
import { readSound } from './sound-file';
import { structureFields } from './structure/structure';
import { readVideo } from './video';

export async function openMedia(file: SourceFile): Promise<Media> {
  const container = containerOf(file);
  if (!container) throw file.unsupported('is in no container of sound or video that is read');
  return { file, container, probe: await probe({ file, container }) };
}

/** Reads sound and video through ffmpeg. */
export async function read(file: SourceFile): Promise<Found> {
  const media = await openMedia(file);
  const structure = await structureFields(file, media.container, media.probe.streams);
  const moving = media.probe.streams.some(isMovingPicture);
  const found = await (moving ? readVideo(media) : readSound(media));
  const [first, ...rest] = found.parts;
  return { ...found, parts: [{ ...first, fields: mergeFields(first.fields, structure) }, ...rest] };
}
