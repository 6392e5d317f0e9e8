import { execFileSync } from 'node:child_process';

/** Half a second of two different tones, as ffmpeg's first input. */
export const TONES = '-f lavfi -i aevalsrc=0.4*sin(2000*t)|0.3*sin(3100*t):d=0.5:s=48000';

/** Runs ffmpeg in a folder, on a line whose words have no spaces in them. */
export const ffmpegIn = (cwd) => (line) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...line.split(' ')], { cwd, stdio: 'pipe' });
