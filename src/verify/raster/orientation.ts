import { changed, type Check, type Observation } from '../check';
import { textsOf } from '../part-values';
import { observed } from './page-checks';
import { alignmentOf, type Page, type PagePair } from './pages';

const TURNS: Readonly<Record<string, string | undefined>> = {
  topLeft: 'upright',
  topRight: 'mirrored left to right',
  bottomRight: 'turned by 180 degrees',
  bottomLeft: 'mirrored top to bottom',
  leftTop: 'mirrored and turned left',
  rightTop: 'turned right',
  rightBottom: 'mirrored and turned right',
  leftBottom: 'turned left',
};

/** Undefined for a slant. */
function orientationOf({ object }: Page): string | undefined {
  if (object.placement) return TURNS[object.placement.orientation ?? ''];
  const stated = textsOf(object, 'imageOrientation').map((label) => TURNS[label] ?? label);
  return [...new Set(stated)].join(' and ') || 'upright';
}

export const sameOrientation: Check = async (pair) =>
  (await alignmentOf(pair)).pairs.map((pages) => {
    const found = compared(pages);
    return { ...found, message: found.message && pages.place + found.message };
  });

function compared({ source, target, turn, turnedTwice }: PagePair): Observation {
  const [before, after] = [source, target].map(orientationOf);
  if (!before || !after) {
    return { outcome: 'unknown', message: 'orientation: the image is at a slant' };
  }
  if (!turnedTwice) return observed('orientation', before, after, before === after || !!turn);
  const message = `orientation applied twice: the rows were set upright, so the picture is now shown ${after}`;
  return { ...changed(message), source: before, target: `upright, and then ${after}` };
}
