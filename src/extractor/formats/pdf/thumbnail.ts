import { rasterFlowOf, type RasterFlow } from '../../../xcl/samples';
import type { Digest } from '../../fields';
import type { PageThumbnail } from '../../pages';
import { LEAST_CONTENT_BYTES } from '../../slack';
import type { SourceFile } from '../../source-file';
import { readImage } from './image-part';
import { EMPTY, type Dict } from './objects';
import { digestOf } from './streams';

/** A page's thumbnail, which is decoded only if it is asked for. One too small for content is just a digest. */
export function thumbnailOf(
  page: Dict,
  pageIndex: number,
  file: SourceFile,
): (Digest | PageThumbnail)[] {
  const stored = page.get('Thumb');
  if (stored === undefined) return [];
  const digest = { name: `page ${pageIndex + 1} Thumb`, sha256: digestOf(stored, file) };
  if (page.dict('Thumb').number('Length') < LEAST_CONTENT_BYTES) return [digest];
  async function open(): Promise<RasterFlow | undefined> {
    const { content } = await readImage(page.dict('Thumb'), EMPTY, file.again());
    if (content.kind !== 'image') return undefined;
    return 'bytes' in content ? rasterFlowOf(content) : content;
  }
  return [{ ...digest, pageIndex, open }];
}
