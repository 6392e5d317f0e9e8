import type Sharp from 'sharp';
import { loadNative } from '../io/native';

// eslint-disable-next-line @typescript-eslint/no-require-imports
export const sharp = loadNative('sharp', () => require('sharp') as typeof Sharp);

// Each image is decoded once, so a cache would only hold on to memory.
sharp.cache(false);
