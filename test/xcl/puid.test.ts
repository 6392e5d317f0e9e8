import { InputError } from '../../src/errors.js';
import { parsePuids } from '../../src/xcl/puid.js';

describe('parsePuids', () => {
  test.each([
    ['fmt/10', ['fmt/10']],
    ['fmt_10', ['fmt/10']],
    ['x-fmt_392', ['x-fmt/392']],
    ['info:pronom/fmt/10', ['fmt/10']],
    ['INFO:PRONOM/X-FMT/392', ['x-fmt/392']],
    ['fmt/10:', ['fmt/10']],
    ['fmt/13:fmt/10:fmt/13:', ['fmt/13', 'fmt/10', 'fmt/13']],
    ['info:pronom/fmt/10:info:pronom/fmt/11', ['fmt/10', 'fmt/11']],
    ['\uFEFF fmt/10, Fmt_11\r\n\tfmt/12 ', ['fmt/10', 'fmt/11', 'fmt/12']],
  ])('reads %j', (text, puids) => {
    expect(parsePuids(text)).toEqual(puids);
  });

  test.each(['tiff', '10', 'fmt/', 'fmt/1x', 'fmt/-1', 'sfw/10', 'fmt/10fmt/11', 'xfmt/1'])(
    'refuses %j, also in a list, and names it',
    (item) => {
      expect(() => parsePuids(item)).toThrow(InputError);
      expect(() => parsePuids(`fmt/10:${item}:`)).toThrow(`"${item}" is not a PUID`);
    },
  );

  test.each(['', ' ', ':', ', :'])('refuses the empty list %j', (text) => {
    expect(() => parsePuids(text)).toThrow(InputError);
    expect(() => parsePuids(text)).toThrow('no PUID is given');
  });

  test('the example in the message is itself accepted', () => {
    expect(() => parsePuids('tiff')).toThrow(/ fmt\/10:x-fmt\/392:$/);
    expect(parsePuids('fmt/10:x-fmt/392:')).toEqual(['fmt/10', 'x-fmt/392']);
  });

  test('a very long item gets a short message', () => {
    expect(() => parsePuids(`fmt/${'1'.repeat(1_000_000)}!`)).toThrow(/^.{1,200}$/);
  });
});
