const BLANKS = /[ \t\r\n]+/g;

/** The plainest decoders that could be right. Undefined for data that is not valid. */
export const NAIVE = {
  hex(text) {
    const words = text.split(BLANKS);
    const valid = words.every((word) => word.length % 2 === 0 && !/[^\da-fA-F]/.test(word));
    return valid ? Buffer.from(words.join(''), 'hex') : undefined;
  },
  base64(text) {
    const digits = text.replace(BLANKS, '');
    const valid = digits.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(digits);
    return valid ? Buffer.from(digits, 'base64') : undefined;
  },
  text: (text) => Buffer.from(text),
};

/** The neighbours of the digits in ASCII, and digits with the top bit or the case bit changed. */
export const STRAYS = [...'/:@G`g[{*,.-_= \n\t\r0aF\0\x10\x19\v\f\x7f°Áá€😀\ufffe\uffff'];

/** Valid data in one of the layouts that writers use, at times long enough for the fastest path. */
export function spelled(encoding, random) {
  const length = random.below(random.oneIn(60) ? 150_000 : random.pick([4, 20, 100, 700, 5000]));
  const bytes = random.bytes(length);
  const lineEnd = random.pick(['\n', '\r\n', '\r', ' \n', '\n\t\t']);
  const wrapped = (text, width) => text.replace(new RegExp(`.{${width}}`, 'gu'), `$&${lineEnd}`);
  let text = bytes.toString(encoding === 'hex' ? 'hex' : 'base64');
  if (encoding === 'text')
    text = text.replaceAll('+', random.pick([' ', 'é', '€', '😀', ']', '>', '\ufffd']));
  if (encoding !== 'hex') return random.oneIn(2) ? text : wrapped(text, random.pick([5, 64, 76]));
  if (random.oneIn(3)) text = text.toUpperCase();
  if (!random.oneIn(4)) text = text.replace(/../g, '$& ');
  return random.oneIn(2) ? text : wrapped(text, random.pick([6, 48, 96, 600]));
}

/** The text with something put in, or in place of a character, at a random place. */
export function withInsert(text, insert, random, replacing = false) {
  const at = random.pick([
    0,
    text.length,
    ...[1, 2, 3, 4].map(() => random.below(text.length + 1)),
  ]);
  return text.slice(0, at) + insert + text.slice(at + Number(replacing));
}
