import { spawnSync } from 'node:child_process';

/** The first page as Poppler shows it at 144 dpi, and its complaints. */
export function popplerPage(pdf) {
  const { stdout, stderr, error } = spawnSync(
    'pdftoppm',
    ['-r', '144', '-cropbox', '-singlefile', '-'],
    { input: pdf, maxBuffer: 1 << 28 },
  );
  if (error) throw error;
  const [header = '', width = 0, height = 0] =
    /^P6\s(\d+) (\d+)\s255\s/.exec(stdout.toString('latin1', 0, 30)) ?? [];
  return {
    width: +width,
    height: +height,
    bytes: stdout.subarray(header.length),
    complaints: String(stderr),
  };
}

/** Whether some tone is more than 64 levels outside those within a pixel of it in the other page. */
export function visiblyDifferent(a, b) {
  if (Math.abs(a.width - b.width) > 2 || Math.abs(a.height - b.height) > 2) return true;
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  const strays = (own, other, x, y, channel) => {
    const toneOf = (page, across, down) =>
      page.bytes[((y + down) * page.width + x + across) * 3 + channel];
    const tone = toneOf(own, 0, 0);
    if (Math.abs(tone - toneOf(other, 0, 0)) <= 64) return false;
    const near = [-1, 0, 1].flatMap((down) =>
      [-1, 0, 1].map((across) => toneOf(other, across, down)),
    );
    return tone < Math.min(...near) - 64 || tone > Math.max(...near) + 64;
  };
  if (a.bytes.equals(b.bytes)) return false;
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1; x < width - 1; x++) {
      for (let channel = 0; channel < 3; channel++) {
        if (strays(a, b, x, y, channel) || strays(b, a, x, y, channel)) return true;
      }
    }
  }
  return false;
}
