import { spawnSync } from 'node:child_process';

/** The first page as Poppler shows it, with `zoom` pixels to half a point. */
export function popplerPage(pdf, zoom = 1) {
  const { stdout, error } = spawnSync(
    'pdftoppm',
    ['-r', String(144 * zoom), '-cropbox', '-singlefile', '-'],
    { input: pdf, maxBuffer: 1 << 28 },
  );
  if (error) throw error;
  const [header = '', width = 0, height = 0] =
    /^P6\s(\d+) (\d+)\s255\s/.exec(stdout.toString('latin1', 0, 30)) ?? [];
  return {
    width: +width,
    height: +height,
    bytes: stdout.subarray(header.length),
    zoom,
  };
}

/** Whether some tone is over 64 levels outside those within half a point of it in the other page. */
export function visiblyDifferent(a, b) {
  const { zoom } = a;
  if (Math.max(Math.abs(a.width - b.width), Math.abs(a.height - b.height)) > 2 * zoom) return true;
  if (a.bytes.equals(b.bytes)) return false;
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  const steps = Array.from({ length: 2 * zoom + 1 }, (_, n) => n - zoom);
  const toneOf = (page, x, y, channel) => page.bytes[(y * page.width + x) * 3 + channel];
  const strays = (own, other, x, y, channel) => {
    const tone = toneOf(own, x, y, channel);
    if (Math.abs(tone - toneOf(other, x, y, channel)) <= 64) return false;
    const near = steps.flatMap((down) =>
      steps.map((by) => toneOf(other, x + by, y + down, channel)),
    );
    return tone < Math.min(...near) - 64 || tone > Math.max(...near) + 64;
  };
  for (let y = zoom; y < height - zoom; y++) {
    for (let x = zoom; x < width - zoom; x++) {
      for (let channel = 0; channel < 3; channel++) {
        if (strays(a, b, x, y, channel) || strays(b, a, x, y, channel)) return true;
      }
    }
  }
  return false;
}
