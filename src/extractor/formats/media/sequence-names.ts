/** What comes before a frame's number, and the number. */
export const FRAME_NAME = /^(.*?)(\d+)\.(?:dpx|tiff?)$/i;
