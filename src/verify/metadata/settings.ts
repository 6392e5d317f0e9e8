/** Fields that describe nothing, where it takes the rest of the file to tell. */
import type { Part } from '../../extractor/reader';
import type { SampleCoding } from '../../xcl/samples';
import { isDefaultTransfer } from '../raster/transfer-function';
import type { Entry } from './entries';

/** SGI's DataType, the forerunner of SampleFormat. */
const DATA_TYPES: Readonly<Record<SampleCoding, RegExp>> = {
  unsigned: /^[02]( [02])*$/,
  signed: /^1( 1)*$/,
  float: /^3( 3)*$/,
};

/** Photoshop's signature, then only blocks of no length, in either byte order. */
const NO_LAYERS = /^Adobe Photoshop Document Data Block(\0((8BIM|MIB8)\w{4}\0{4})*)?$/;

/** What Camera Raw opens that is no raw file. */
const RENDERED = /\.(jpe?g|tiff?|png|psd|hei[cf]|avif|jxl|webp)$/i;

export function withoutSettings(entries: readonly Entry[], object: Part): Entry[] {
  return withCameraRaw(entries.filter((entry) => !isStorage(entry, object)));
}

function isStorage({ name, value, numbers }: Entry, object: Part): boolean {
  const { content } = object;
  if (content.kind !== 'image') return false;
  switch (name) {
    case 'exif:Matteing':
      return value === '1' && content.alpha === 'premultiplied';
    case 'exif:DataType':
      return DATA_TYPES[content.coding ?? 'unsigned'].test(value);
    case 'exif:TransferFunction':
      return isDefaultTransfer(value, object);
    case 'exif:ImageSourceData':
      return NO_LAYERS.test(numbers ? Buffer.from(numbers).toString('latin1') : value);
    default:
      return false;
  }
}

/**
 * Camera Raw's settings count while they are still to be applied. Which they are is a fact too:
 * settings that lose the mark of having been applied are applied a second time.
 */
function withCameraRaw(entries: Entry[]): Entry[] {
  const isSetting = ({ name }: Entry): boolean => name.startsWith('crs:');
  if (!entries.some(isSetting)) return entries;
  const [mark, original] = ['crs:AlreadyApplied', 'crs:RawFileName'].map(
    (wanted) => entries.find(({ name }) => name === wanted)?.value,
  );
  const applied = mark ? /^true$/i.test(mark) : !!original && !RENDERED.test(original);
  const value = applied ? 'already applied' : 'still to be applied';
  return [
    ...entries.filter((each) => (applied ? !isSetting(each) : each.name !== 'crs:AlreadyApplied')),
    { name: 'crs:AlreadyApplied', value },
  ];
}
