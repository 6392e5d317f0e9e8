import type { Fields } from '../../fields';
import { utf8OrLatin1 } from '../../metadata/stored-text';
import { paddingFields } from '../../slack';
import type { SourceFile } from '../../source-file';

export interface CSource {
  /** The text without its comments, and with every string left empty. */
  readonly code: string;
  readonly strings: readonly string[];
  readonly comments: readonly string[];
}

const LONGEST = 256 * 1024 * 1024;

/** Takes apart the C that XBM and XPM are written in. A character of a string is a byte. */
export function readCSource(file: SourceFile): CSource {
  if (file.bytes.size > LONGEST)
    throw file.tooLarge(`an X image of over ${LONGEST} bytes cannot be read`);
  const strings: string[] = [];
  const comments: string[] = [];
  const code = file
    .whole()
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/"([^"]*)"|\/\*([^]*?)(?:\*\/|$)/g, (_, text?: string, comment?: string) => {
      if (text !== undefined) {
        strings.push(text);
        return '""';
      }
      const bytes = Buffer.from(comment ?? '', 'latin1');
      comments.push(utf8OrLatin1(bytes).trim());
      return ' ';
    });
  const end = code.indexOf('}');
  if (end < 0) throw file.fault('the file ends early: its array is not closed');
  if (/[^\s;]/.test(code.slice(end + 1))) throw file.fault('there is more code after the image');
  return { code: code.slice(0, end), strings, comments };
}

/** For code that should only name the image and its size, and lay out its strings. */
export function furtherCode(code: string): Fields {
  const rest = code.replace(/#define\s+\S+\s+-?\d+|""|[\s,]/g, '');
  return paddingFields('the C code', Buffer.from(rest, 'latin1'));
}
