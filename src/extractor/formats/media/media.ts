import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { containerOf } from './containers';
import { isMovingPicture, probe, type Media } from './probe';
import { readSound } from './sound-file';
import { readVideo } from './video';

export async function openMedia(file: SourceFile): Promise<Media> {
  const container = containerOf(file);
  if (!container) throw file.unsupported('is in no container of sound or video that is read');
  return { file, container, probe: await probe({ file, container }) };
}

/** Reads sound and video through ffmpeg. */
export async function read(file: SourceFile): Promise<Found> {
  const media = await openMedia(file);
  return media.probe.streams.some(isMovingPicture) ? readVideo(media) : readSound(media);
}
