import type { ColourModel } from '../../../xcl/samples';
import { dictOf, EMPTY, listOf, textOf, type Dict, type Item } from './objects';

export interface ColourSpace {
  /** Undefined for spot colours and Lab, whose samples have no normal form. */
  readonly model?: ColourModel;
  readonly channels: number;
  readonly profile?: Dict;
  readonly palette?: {
    readonly base: ColourSpace;
    readonly highest: number;
    readonly entries: Item;
  };
  readonly definition?: Item;
}

const MODELS: Readonly<Record<number, ColourModel>> = { 1: 'grey', 3: 'RGB', 4: 'CMYK' };

function spaceOf(given: Item, resources: Dict): ColourSpace {
  const definition =
    (typeof given === 'string' && resources.dict('ColorSpace').get(given)) || given;
  const [family, first, highest, entries] = listOf(definition);
  const name = textOf(family) ?? '';
  if (name === 'Indexed') {
    return {
      channels: 1,
      palette: { base: spaceOf(first, EMPTY), highest: Number(highest), entries },
      definition,
    };
  }
  if (name === 'ICCBased') {
    const channels = dictOf(first).number('N');
    return { model: MODELS[channels], channels, profile: dictOf(first), definition };
  }
  const known = ['Gray', undefined, 'RGB', 'CMYK'].indexOf(name.replace(/^(Device|Cal)/, '')) + 1;
  const channels = known || (name === 'Lab' ? 3 : listOf(first).length);
  return { model: MODELS[known], channels, definition };
}

/** A stencil is grey: black where it paints. */
export function colourSpaceOf(image: Dict, resources: Dict): ColourSpace & { bits: number } {
  if (image.get('ImageMask') === true) return { model: 'grey', channels: 1, bits: 1 };
  return { ...spaceOf(image.get('ColorSpace'), resources), bits: image.number('BitsPerComponent') };
}
