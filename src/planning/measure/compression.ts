import type { Description } from '../../xcl/description';
import { samePixels } from './images';
import type { FilePair, Outcome } from './measure';

const LOSSLESS = /^(zlibDeflateInflate|ZIP|Zstandard|LZW|packBits|RLE|FLAC|CCITT_.*)$/;
const LOSSY = /^(JPEG|aLaw|muLaw)$/;
/** Netpbm, XBM and XPM know no compression, and so name none. */
const PLAIN_FORMATS = /^(fmt\/40[5-9]|x-fmt\/(164|178|207|208|299))$/;

/** Whether the output is stored with no, lossless or lossy compression. */
export async function compression(pair: FilePair): Promise<Outcome[]> {
  if (PLAIN_FORMATS.test(pair.output.format?.puid ?? '')) return ['none'];
  const outcomes: Outcome[] = [];
  for (const object of pair.output.objects) {
    for (const name of textsOf(object, 'compressionAlgorithm')) {
      if (name === 'uncompressed') outcomes.push('none');
      else if (LOSSY.test(name) || textsOf(object, 'reversibleWavelet').includes('false')) {
        outcomes.push('lossy');
      } else if (LOSSLESS.test(name) || (await samePixels(pair)).every((same) => same === true)) {
        // JPEG 2000 may drop data even with its reversible wavelet. Unchanged pixels settle it.
        outcomes.push('lossless');
      } else outcomes.push({ reason: `the output does not show whether its ${name} is lossy` });
    }
  }
  return outcomes.length > 0 ? outcomes : [{ reason: 'the output does not name its compression' }];
}

function textsOf({ properties }: Description['objects'][number], property: string): string[] {
  return properties
    .filter(({ name }) => name === property)
    .flatMap(({ valueSets }) => valueSets.flatMap(({ values }) => values.map(({ text }) => text)));
}
