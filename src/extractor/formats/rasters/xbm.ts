import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { byteShape, imageOfRows } from '../bitmap/bands';
import { furtherCode, readCSource } from './c-source';

export function read(file: SourceFile): Found {
  const { code, strings, comments } = readCSource(file);
  const [head, body = '', surplus] = code.split('{');
  const defined = [...head.matchAll(/#define\s+(\S+)\s+(-?\d+)/g)];
  const valueOf = (name: string): number =>
    Number(defined.find((each) => each[1].endsWith(name))?.[2]);
  const [width, height] = [valueOf('width'), valueOf('height')];
  file.claimPixels(width, height);
  const wordBits = /\bshort\s/.test(head) ? 16 : 8;
  const stride = Math.ceil(width / wordBits);
  const words = body.split(/[\s,]+/).filter((word) => word !== '');
  if (surplus !== undefined || words.length !== stride * height) {
    throw file.fault(
      `${width} by ${height} pixels need ${stride * height} numbers, not ${words.length}`,
    );
  }
  const numbers = words.map((word) => {
    if (/^(0x[\da-f]+|0|[1-9]\d*)$/i.test(word) && Number(word) < 2 ** wordBits)
      return Number(word);
    throw file.fault(`${JSON.stringify(word.slice(0, 20))} is not a number of ${wordBits} bits`);
  });
  file.claimFlow(width * height);
  function writeRow(row: Uint8Array, y: number): void {
    for (let x = 0; x < width; x++) {
      const black = (numbers[y * stride + Math.floor(x / wordBits)] >> (x % wordBits)) & 1;
      row[x] = black ? 0 : 255;
    }
  }
  const fields = {
    bitsPerSample: 1,
    colourSpaceName: 'bilevel',
    comment: comments,
    ...furtherCode(head + strings.join('')),
    metadataField:
      valueOf('x_hot') >= 0
        ? { name: 'hotspot', value: `${valueOf('x_hot')} ${valueOf('y_hot')}` }
        : undefined,
  };
  const [puid, version] = wordBits === 16 ? ['x-fmt/299', 'X10'] : ['x-fmt/207', 'X11'];
  const content = imageOfRows(
    file,
    { ...byteShape(width, height, 'grey'), depth: 1 },
    () => writeRow,
  );
  return { puid, version, parts: [{ content, fields }] };
}
