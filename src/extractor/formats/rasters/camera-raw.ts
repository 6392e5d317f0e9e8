import { findEntry, numbersOf, type Directory } from '../../metadata/ifd';
import type { SourceFile } from '../../source-file';
import { CAMERA_RAW } from './refused';

const [COMPRESSION, PHOTOMETRIC, DNG_VERSION] = [259, 262, 50706];
/** A colour filter array, and linear raw. */
const SENSOR_SPACES = [32803, 34892];
/** Sony's, Epson's, Samsung's, Nikon's, Kodak's and Pentax's. */
const SENSOR_COMPRESSIONS = [32767, 32769, 32770, 34713, 65000, 65535];

/** Most raw formats are TIFFs whose first image is only a preview, so every directory counts. */
export function refuseCameraRaw(file: SourceFile, directories: readonly Directory[]): void {
  const states = (tag: number, values?: readonly number[]): boolean =>
    directories.some((directory) => {
      const entry = findEntry(directory, tag);
      return entry !== undefined && (!values || values.includes(numbersOf(entry)[0]));
    });
  if (states(DNG_VERSION)) throw file.unsupported(`DNG ${CAMERA_RAW}`);
  if (states(PHOTOMETRIC, SENSOR_SPACES) || states(COMPRESSION, SENSOR_COMPRESSIONS)) {
    throw file.unsupported(`TIFF-based (such as NEF, ARW or PEF) ${CAMERA_RAW}`);
  }
}
