import { createHash } from 'node:crypto';
import type { Digest } from './fields';
import type { Pages } from './pages';

const DOTS_PER_INCH = 144;
/** A larger page is rendered more coarsely. */
const LONGEST_SIDE = 3400;

/** A digest of each page's pixels. Pages that look different never share one. */
export async function renderingDigests(pages: Pages): Promise<Digest[]> {
  const digests: Digest[] = [];
  for (let index = 0; index < pages.count; index++) {
    const { width, bytes } = await pages.open(index, (page) => {
      const fitting = (72 * LONGEST_SIDE) / Math.max(page.width, page.height);
      return page.render({ dotsPerInch: Math.min(DOTS_PER_INCH, fitting) });
    });
    const sha256 = createHash('sha256').update(`${width} `).update(bytes).digest('hex');
    digests.push({ name: `page ${index + 1}`, sha256 });
  }
  return digests;
}
