import { compareImages } from '../../samples/raster/pixels';
import type { FilePair } from '../../verify/check';
import { differenceOf, frameName } from '../../verify/video/frames';
import { picturesOf, type PicturePair } from '../../verify/video/tracks';
import { html, type Html } from '../html/html';
import { imagesView } from './images';
import type { Sketchbook } from './sketch';

/** For each picture track, the first frame that differs. */
export function videoViews(files: FilePair, book: Sketchbook): (() => Promise<Html>)[] {
  return picturesOf(files).map((pair) => () => frameView(pair, book));
}

async function frameView(pair: PicturePair, book: Sketchbook): Promise<Html> {
  const found = await differenceOf(pair);
  const index = found?.first ?? 0;
  const [a, b] = await Promise.all(
    [pair.from, pair.to].map(async (each) =>
      index < each.times.length ? each.frame(index) : undefined,
    ),
  );
  const name = frameName(pair, index);
  const title = found
    ? `The first that differs: ${name}`
    : `Every frame is the same. This is ${name}`;
  const comparison = found && a && b && (await compareImages(a, b, book.watchersOf(a, b)));
  return html`
    ${await imagesView(title, await book.sketchOf([a, b]), comparison)}
    <p class="muted">Frames are shown as RGB, and were compared in their own pixel format.</p>
  `;
}
