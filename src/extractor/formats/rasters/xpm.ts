import { heldFlow } from '../../../io/flow';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { expandPalette } from '../bitmap/palette';
import { furtherCode, readCSource } from './c-source';

/** The names that mean the same to every program. Others depend on its table of colours. */
const NAMES = new Map([
  ['none', '#000000'],
  ['black', '#000000'],
  ['white', '#ffffff'],
  ['red', '#ff0000'],
  ['blue', '#0000ff'],
  ['cyan', '#00ffff'],
  ['magenta', '#ff00ff'],
  ['yellow', '#ffff00'],
]);
/** The comments with which writers mark the sections. */
const HEADINGS = /^(XPM|pixels|colors|(columns rows|width height) [\w -]+)$/;

export async function read(file: SourceFile): Promise<Found> {
  const { code, strings, comments } = readCSource(file);
  const [values = '', ...lines] = strings;
  const words = values.trim().split(/\s+/);
  const [width, height, count, step] = words.map(Number);
  file.claimPixels(width, height);
  if (![count, step].every((each) => Number.isInteger(each) && each > 0)) {
    throw file.fault('the first string does not give the number of colours and characters');
  }
  const rows = lines.slice(count, count + height);
  if (rows.length < height || rows.some((row) => row.length !== width * step)) {
    throw file.fault(`the strings do not make ${width} by ${height} pixels`);
  }
  const entries = lines.slice(0, count);
  const keys = new Map(entries.map((line, index) => [line.slice(0, step), index]));
  const visuals = entries.map((line) => visualsOf(line.slice(step)));
  const colours = visuals.map(
    (each) => ['c', 'g', 'g4', 'm'].map((key) => each.get(key)).find(Boolean) ?? '',
  );
  const palette = Uint8Array.from(colours.flatMap((colour) => rgbOf(file, colour)));
  const opacity = Uint8Array.from(colours, (colour) => (colour === 'none' ? 0 : 255));
  const indices = new Uint32Array(width * height).map((_, at) => {
    const [y, x] = [Math.floor(at / width), at % width];
    const index = keys.get(rows[y].slice(x * step, (x + 1) * step));
    if (index === undefined) throw file.fault(`pixel ${x + 1} of row ${y + 1} has no colour`);
    return index;
  });
  const fields = {
    bitsPerSample: 8,
    colourSpaceName: 'palette',
    colourPalette: { list: palette },
    comment: comments.filter((comment) => !HEADINGS.test(comment)),
    ...furtherCode(code),
    metadataField: [
      ...(/^\d/.test(words[4] ?? '')
        ? [{ name: 'hotspot', value: `${words[4]} ${words[5]}` }]
        : []),
      ...visuals
        .filter(({ size }) => size > 1)
        .map((each) => ({ name: 'colour', value: [...each].flat().join(' ') })),
      ...lines.slice(count + height).map((value) => ({ name: 'extension', value })),
    ],
  };
  file.claimFlow(width * height * 3);
  const flow = heldFlow(new Uint8Array(indices.buffer, indices.byteOffset, indices.byteLength));
  const content = await expandPalette(file, { width, height, indices: flow, palette, opacity });
  return { puid: 'x-fmt/208', parts: [{ content, fields }] };
}

/** An entry's colour for each kind of display. */
function visualsOf(text: string): Map<string, string> {
  const visuals = new Map<string, string>();
  let key = '';
  for (const word of text.trim().toLowerCase().split(/\s+/)) {
    if (/^(c|g4?|m|s)$/.test(word)) key = word;
    else visuals.set(key, (visuals.get(key) ?? '') + word);
  }
  return visuals;
}

function rgbOf(file: SourceFile, colour: string): number[] {
  const percent = /^gr[ae]y(100|\d\d?)$/.exec(colour)?.[1];
  // X11 rounds 50 and 90 per cent down, as this product does in floating point.
  if (percent) return Array<number>(3).fill(Math.round(Number(percent) * 2.55));
  const hex = NAMES.get(colour) ?? colour;
  const short = /^#([\da-f]{2})([\da-f]{2})([\da-f]{2})$/.exec(hex);
  const match = short ?? /^#([\da-f]{2})\1([\da-f]{2})\2([\da-f]{2})\3$/.exec(hex);
  if (!match) throw file.fault(`the XPM colour ${JSON.stringify(colour)} has no exact 8-bit value`);
  return match.slice(1).map((digits) => parseInt(digits, 16));
}
