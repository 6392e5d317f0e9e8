import { InputError } from '../../errors';
import type { PageThumbnail, Pages } from '../../extractor/pages';
import { rasterFlowOf } from '../../xcl/samples';
import type { Observation } from '../check';
import { asThumbnail } from './reduction';

const POINTS_PER_INCH = 72;
/** Pixels on the longer side of a page that is drawn to be held against its thumbnail. */
const DRAWN_PIXELS = 512;

/**
 * A document's thumbnail may go if it shows its page. Only its tones count: programs draw the text of
 * so small a page each in their own way.
 */
export async function lostPageThumbnail(
  thumbnail: PageThumbnail,
  pages: Pages,
): Promise<Observation[]> {
  const drawn = await pages.open(thumbnail.pageIndex, (page) =>
    page.render({
      dotsPerInch: (POINTS_PER_INCH * DRAWN_PIXELS) / Math.max(page.width, page.height),
    }),
  );
  let doubt = 'cannot be read';
  try {
    const small = await thumbnail.open();
    if (small && (await asThumbnail(small, rasterFlowOf(drawn))) !== 'other') return [];
    if (small) doubt = 'does not look like its page';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  const subject = `other data: the thumbnail of page ${thumbnail.pageIndex + 1}`;
  return [{ outcome: 'unknown', message: `${subject} is not in the target, and ${doubt}` }];
}
