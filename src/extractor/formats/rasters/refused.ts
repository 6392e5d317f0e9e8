import type { Reader } from '../../format';

/** A reader for a format that is known by name, but whose content cannot be had exactly. */
export function refusing(reason: string): { readonly read: Reader } {
  return {
    read(file) {
      throw file.unsupported(reason);
    },
  };
}

export const CAMERA_RAW =
  'camera raw cannot be read: its sensor data has no exact pixels until it is developed';

export const svg = refusing('SVG cannot be read: a vector drawing has no exact pixels');
export const pict = refusing('PICT cannot be read: its drawing commands have no exact pixels');
export const photoCd = refusing('Photo CD cannot be read: its PhotoYCC has no exact RGB form');
