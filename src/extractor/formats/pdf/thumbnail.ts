import { rasterFlowOf, type RasterFlow } from '../../../xcl/samples';
import type { PageThumbnail } from '../../pages';
import type { SourceFile } from '../../source-file';
import { readImage } from './image-part';
import { EMPTY, type Dict } from './objects';
import { digestOf } from './streams';

/** A page's thumbnail, which is decoded only if it is asked for. */
export function thumbnailOf(page: Dict, pageIndex: number, file: SourceFile): PageThumbnail[] {
  const stored = page.get('Thumb');
  if (stored === undefined) return [];
  async function open(): Promise<RasterFlow | undefined> {
    const { content } = await readImage(page.dict('Thumb'), EMPTY, file.again());
    if (content.kind !== 'image') return undefined;
    return 'bytes' in content ? rasterFlowOf(content) : content;
  }
  return [{ name: `page ${pageIndex + 1} Thumb`, sha256: digestOf(stored, file), pageIndex, open }];
}
