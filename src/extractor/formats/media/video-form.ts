import type { FrameForm } from '../../moving-picture';

/** Packed pixel formats, and the planar ones that hold the very same samples. */
const REPACKED: readonly (readonly [RegExp, string])[] = [
  [/^(uyvy|yuyv|yvyu)422$/, 'yuv422p'],
  [/^nv(12|21)$/, 'yuv420p'],
  [/^(rgb24|bgr24|0rgb|0bgr|rgb0|bgr0)$/, 'gbrp'],
  [/^(argb|abgr|rgba|bgra)$/, 'gbrap'],
  [/^(rgb|bgr)48[bl]e$/, 'gbrp16le'],
  [/^(rgba|bgra)64[bl]e$/, 'gbrap16le'],
];

/** The form of one of ffmpeg's pixel formats. */
export function formOf(pixelFormat: string): FrameForm {
  const name =
    REPACKED.find(([packed]) => packed.test(pixelFormat))?.[1] ?? pixelFormat.replace(/be$/, 'le');
  const planar = /^(?:yuv[aj]?(4\d\d)p|(gbr)a?p|gray)(?:(\d+)le)?$/.exec(name);
  if (!planar) return { name, sampling: name, alpha: false };
  const [chroma, rgb, depth = '8'] = [planar.at(1), planar.at(2), planar.at(3)];
  const sampling = chroma ? `YCbCr ${chroma.split('').join(':')}` : rgb ? 'RGB' : 'grey';
  return { name, sampling, depth: Number(depth), alpha: /^(yuva|gbra)/.test(name) };
}
