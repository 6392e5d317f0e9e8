import { isUtf8 } from 'node:buffer';
import { createHash, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { decode } from 'iconv-lite';
import { InputError, withFile } from '../errors';

/** The digests of the `user:password` pairs. Being of one length, they compare in constant time. */
export type Credentials = readonly Buffer[];

/** Reads a file of `user:password` lines. No message quotes it. */
export function readCredentials(path: string): Credentials {
  // A name with a colon may be a password, given in place of the file.
  const document = path.includes(':') ? 'the file of --credentials' : `--credentials ${path}`;
  const lines = fileText(withFile(document, () => readFileSync(path))).split(/\r\n|\r|\n/);
  const digests = lines.flatMap((written, index) => {
    const pair = written.trim();
    const place = { document, line: index + 1 };
    if (pair === '' || pair.startsWith('#')) return [];
    if (!/^[^:\p{Cc}]+:\P{Cc}+$/u.test(pair)) throw new InputError('is not user:password', place);
    if (/^[^:]+:(\$(apr1|2[aby]|5|6)\$|\{SHA\})/.test(pair)) {
      throw new InputError('holds a hash from htpasswd: write the password itself', place);
    }
    return [digestOf(pair)];
  });
  if (digests.length === 0) throw new InputError('has no user:password line', { document });
  return digests;
}

/** Whether an Authorization header holds one of the pairs. */
export function admits(credentials: Credentials, header = ''): boolean {
  const encoded = /^basic +([\w+/=-]+)$/i.exec(header)?.[1];
  if (encoded === undefined) return false;
  const offered = digestOf(plainText(Buffer.from(encoded, 'base64')));
  return credentials.filter((digest) => timingSafeEqual(digest, offered)).length > 0;
}

function digestOf(pair: string): Buffer {
  return createHash('sha256').update(pair.normalize()).digest();
}

function fileText(bytes: Buffer): string {
  const marked = /^(fffe|feff)/.test(bytes.toString('hex', 0, 2));
  return marked || bytes.includes(0) ? decode(bytes, 'utf-16') : plainText(bytes);
}

/** Old editors and old Java clients write Latin-1. */
function plainText(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : decode(bytes, 'windows-1252');
}
