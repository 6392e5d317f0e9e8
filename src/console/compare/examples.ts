/** Pairs of files in examples/. */
export const EXAMPLES = [
  { id: 'faithful', label: 'Faithful image', files: ['scan.tif', 'scan.png'] },
  { id: 'pixel', label: 'One changed pixel', files: ['scan.tif', 'scan-speck.png'] },
  { id: 'text', label: 'Edited text', files: ['minutes.txt', 'minutes-edited.txt'] },
  { id: 'sound', label: 'Sound with a click', files: ['chime.wav', 'chime-click.wav'] },
] as const;
