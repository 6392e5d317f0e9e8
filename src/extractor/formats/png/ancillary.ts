import type { Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { inflated, profileFields, splitAtZero, textFields } from './text';

export const CHROMATICITIES = [
  'whitePointX',
  'whitePointY',
  ...['RedX', 'RedY', 'GreenX', 'GreenY', 'BlueX', 'BlueY'].map(
    (of) => `1931CIE_Chromaticity${of}`,
  ),
];
export const INTENTS = ['perceptual', 'relativeColorimetric', 'saturation', 'absoluteColorimetric'];

function words(data: Buffer): number[] {
  return Array.from({ length: data.length / 2 }, (_, index) => data.readUInt16BE(index * 2));
}

/** The fields of an ancillary chunk. Undefined if it is unknown or damaged. */
export async function ancillaryFields(
  type: string,
  data: Buffer,
  file: SourceFile,
): Promise<Fields | undefined> {
  if (['tEXt', 'zTXt', 'iTXt'].includes(type)) return textFields(type, data, file);
  if (type === 'eXIf') return profileFields('exif', data, file);
  if (type === 'iCCP') return colourProfile(data, file);
  if (type === 'sPLT' || type === 'spAL') return suggestedPalette(type, data);
  if (type === 'sBIT' && data.length <= 4) return { significantBits: { list: data } };
  if (type === 'hIST' && data.length % 2 === 0 && data.length <= 2 * 256)
    return { paletteHistogram: { list: words(data) } };
  return fixedLengthFields(type, data);
}

function fixedLengthFields(type: string, data: Buffer): Fields | undefined {
  switch (`${type} ${data.length}`) {
    case 'gAMA 4':
      return { gammaValueRGB: data.readUInt32BE(0) };
    case 'cHRM 32':
      return Object.fromEntries(
        CHROMATICITIES.map((name, at) => [name, data.readUInt32BE(at * 4)]),
      );
    case 'sRGB 1':
      return data[0] < INTENTS.length ? { renderingIntent: INTENTS[data[0]] } : undefined;
    case 'bKGD 1':
      return { BackgroundColourRGB: data[0] };
    case 'bKGD 2':
    case 'bKGD 6':
      return { BackgroundColourRGB: { list: words(data) } };
    case 'tIME 7':
      return { documentModificationDate: { list: [data.readUInt16BE(0), ...data.subarray(2)] } };
    case 'pHYs 9':
      if (data[8] > 1) return undefined;
      return {
        resolutionX: data.readUInt32BE(0),
        resolutionY: data.readUInt32BE(4),
        resolutionUnit: data[8] ? 'metre' : 'unspecified',
      };
    default:
      return undefined;
  }
}

async function colourProfile(data: Buffer, file: SourceFile): Promise<Fields | undefined> {
  const [name, stored] = splitAtZero(data);
  const profile = stored && inflated(stored, file);
  if (!profile) return undefined;
  // The profile's own description is the name that other formats give it.
  const fields = await profileFields('icc', profile, file);
  return { ...fields, ICCProfileName: fields?.ICCProfileName ?? name?.toString('latin1') };
}

function suggestedPalette(type: string, data: Buffer): Fields | undefined {
  const [name, afterName] = splitAtZero(data);
  // spAL, the draft of sPLT, has a signature after the name.
  const rest = afterName && type === 'spAL' ? splitAtZero(afterName)[1] : afterName;
  if (!name || !rest || (rest[0] !== 8 && rest[0] !== 16)) return undefined;
  const size = rest[0] / 8;
  const step = 4 * size + 2;
  if ((rest.length - 1) % step !== 0) return undefined;
  const starts = Array.from({ length: (rest.length - 1) / step }, (_, index) => 1 + index * step);
  const sample = (at: number, channel: number): number =>
    rest.readUIntBE(at + channel * size, size);
  const colours = starts.flatMap((at) => [0, 1, 2].map((channel) => sample(at, channel)));
  return {
    suggestedPaletteRGB: `${name.toString('latin1')}=${colours.join(' ')}`,
    suggestedPaletteSampleDepth: rest[0],
    suggestedPaletteAlpha: { list: starts.map((at) => sample(at, 3)) },
    suggestedPaletteFrequency: { list: starts.map((at) => rest.readUInt16BE(at + 4 * size)) },
  };
}
