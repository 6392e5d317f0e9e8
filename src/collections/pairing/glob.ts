import { foldedPath } from '../../io/file-names';

const WILDCARDS: Readonly<Record<string, string>> = {
  '**/': '(?:.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
};

/**
 * Tests a path against patterns with `*`, `**` and `?`, whatever the letter case. A pattern may
 * match from any folder of the path on, and one that matches a folder matches all that is in it.
 */
export function globMatcher(globs: readonly string[] = []): (path: string) => boolean {
  const patterns = globs.map((glob) => {
    const body = foldedPath(glob)
      .replace(/^\.\/|\/+$/g, '')
      .replace(/\*\*\/|\*\*|[*?]|[\\^$.+()[\]{}|]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
    return new RegExp(`(?:^|/)${body}(?:$|/)`, 'su');
  });
  return (path) => patterns.some((pattern) => pattern.test(foldedPath(path)));
}
