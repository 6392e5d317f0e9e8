/**
 * The standard security handler (ISO 32000-2, 7.6), for files that open without a password.
 * PDFium decrypts the pages for itself, but does not hand out the other objects.
 */
import { createCipheriv, createDecipheriv, createHash } from 'node:crypto';
import { refuseIfExhausted } from '../../exhaustion';
import type { SourceFile } from '../../source-file';
import { dictOf, type Dict, type Item } from './objects';

/** Gives the plain bytes of a string, or of the stream with this dictionary, in one object. */
export type Decrypt = (bytes: Buffer, object: ObjectId, stream?: Dict) => Buffer;

export interface ObjectId {
  readonly number: number;
  readonly generation: number;
}

/** What the empty password is padded to. */
const PADDING = Buffer.from(
  '28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a',
  'hex',
);
const BLOCK = 16;
const NOTHING = Buffer.alloc(0);

export function decrypterOf(trailer: Dict, file: SourceFile): Decrypt {
  const settings = trailer.dict('Encrypt');
  const [version, revision] = [settings.number('V'), settings.number('R')];
  if (!settings.get('Filter')) throw file.fault('damaged PDF: it does not say how it is encrypted');
  if (settings.get('Filter') !== 'Standard' || revision < 2 || revision > 6) {
    throw file.unsupported(
      `the PDF is encrypted in a way that is not read (${settings.text('Filter')}, ` +
        `revision ${revision}): decrypt it first`,
    );
  }
  const key = revision >= 5 ? aes256Key(settings) : md5Key(settings, trailer.list('ID')[0]);
  if (!key) throw file.unsupported('the PDF is encrypted with a user password: decrypt it first');
  const methodOf = (filter = 'Identity'): string =>
    version < 4 ? 'V2' : (settings.dict('CF').dict(filter).text('CFM') ?? 'None');
  const [forStrings, forStreams] = ['StrF', 'StmF'].map((name) => methodOf(settings.text(name)));
  const forFiles = methodOf(settings.text('EFF') ?? settings.text('StmF'));
  const plainMetadata = settings.get('EncryptMetadata') === false;

  function methodFor(stream: Dict): string {
    if (stream.list('Filter')[0] === 'Crypt') {
      const [parameters] = stream.list('DecodeParms');
      return methodOf(dictOf(parameters).text('Name'));
    }
    const type = stream.get('Type');
    if (type === 'XRef' || (type === 'Metadata' && plainMetadata)) return 'None';
    return type === 'EmbeddedFile' ? forFiles : forStreams;
  }

  return (bytes, { number, generation }, stream) => {
    const method = stream ? methodFor(stream) : forStrings;
    if (method === 'None' || bytes.length === 0) return bytes;
    if (method === 'AESV3') return fromAes(key, bytes, file);
    const id = Buffer.of(number, number >> 8, number >> 16, generation, generation >> 8);
    const salt = Buffer.from(method === 'AESV2' ? 'sAlT' : '');
    const own = digest('md5', key, id, salt).subarray(0, key.length + 5);
    return method === 'AESV2' ? fromAes(own, bytes, file) : rc4(own, bytes);
  };
}

function bytesOf(item: Item): Buffer {
  return Buffer.isBuffer(item) ? item : NOTHING;
}

function digest(algorithm: string, ...pieces: readonly Buffer[]): Buffer {
  return createHash(algorithm).update(Buffer.concat(pieces)).digest();
}

/** Algorithms 2 and 6. Undefined if the empty password is not the user's. */
function md5Key(settings: Dict, fileId: Item): Buffer | undefined {
  const [version, revision] = [settings.number('V'), settings.number('R')];
  const stated = settings.number('Length', 40);
  const length = version === 4 ? 16 : version < 2 ? 5 : stated < 40 ? stated : stated / 8;
  const permissions = Buffer.alloc(4);
  permissions.writeInt32LE(settings.number('P') | 0);
  const plainMetadata = revision >= 4 && settings.get('EncryptMetadata') === false;
  const [owner, user] = ['O', 'U'].map((name) => bytesOf(settings.get(name)).subarray(0, 32));
  const mark = Buffer.alloc(plainMetadata ? 4 : 0, 0xff);
  let key = digest('md5', PADDING, owner, permissions, bytesOf(fileId), mark).subarray(0, length);
  if (revision === 2) return rc4(key, PADDING).equals(user) ? key : undefined;
  for (let round = 0; round < 50; round++) key = digest('md5', key).subarray(0, length);
  let proof = digest('md5', PADDING, bytesOf(fileId));
  for (let round = 0; round < 20; round++) {
    proof = rc4(
      key.map((byte) => byte ^ round),
      proof,
    );
  }
  return proof.equals(user.subarray(0, BLOCK)) ? key : undefined;
}

/** Algorithm 2.A. Undefined if the empty password is not the user's. */
function aes256Key(settings: Dict): Buffer | undefined {
  const [user, wrapped] = ['U', 'UE'].map((name) => bytesOf(settings.get(name)));
  const hash = (salt: Buffer): Buffer =>
    settings.number('R') === 5 ? digest('sha256', salt) : hardenedHash(salt);
  if (wrapped.length < 32 || !hash(user.subarray(32, 40)).equals(user.subarray(0, 32))) {
    return undefined;
  }
  return createDecipheriv('aes-256-cbc', hash(user.subarray(40, 48)), Buffer.alloc(BLOCK))
    .setAutoPadding(false)
    .update(wrapped.subarray(0, 32));
}

/** Algorithm 2.B. */
function hardenedHash(salt: Buffer): Buffer {
  let hash = digest('sha256', salt);
  for (let rounds = 1; ; rounds++) {
    const mixed = createCipheriv('aes-128-cbc', hash.subarray(0, 16), hash.subarray(16, 32))
      .setAutoPadding(false)
      .update(Buffer.alloc(64 * hash.length, hash));
    const choice = mixed.subarray(0, 16).reduce((sum, byte) => sum + byte) % 3;
    hash = digest(['sha256', 'sha384', 'sha512'][choice], mixed);
    if (rounds >= 64 && mixed[mixed.length - 1] <= rounds - 32) return hash.subarray(0, 32);
  }
}

function fromAes(key: Buffer, bytes: Buffer, file: SourceFile): Buffer {
  if (bytes.length === BLOCK) return NOTHING;
  try {
    const cipher = createDecipheriv(`aes-${key.length * 8}-cbc`, key, bytes.subarray(0, BLOCK));
    return Buffer.concat([cipher.update(bytes.subarray(BLOCK)), cipher.final()]);
  } catch (error) {
    refuseIfExhausted(error, file.name);
    throw file.fault('damaged PDF: an encrypted string or stream cannot be decrypted');
  }
}

/** Node's OpenSSL no longer offers it. */
function rc4(key: Uint8Array, bytes: Buffer): Buffer {
  const state = new Uint8Array(256).map((_, at) => at);
  function swap(a: number, b: number): void {
    const kept = state[a];
    state[a] = state[b];
    state[b] = kept;
  }
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i] + key[i % key.length]) & 255));
  const plain = Buffer.allocUnsafe(bytes.length);
  for (let at = 0, j = 0; at < bytes.length; at++) {
    const i = (at + 1) & 255;
    swap(i, (j = (j + state[i]) & 255));
    plain[at] = bytes[at] ^ state[(state[i] + state[j]) & 255];
  }
  return plain;
}
