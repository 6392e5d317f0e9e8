import { join, posix } from 'node:path';
import { decode } from 'iconv-lite';
import type { Folder } from '../../../io/folder';
import type { Found, StoredMessage } from '../../reader';
import { SourceFile } from '../../source-file';
import { isMaildir } from './layout';
import { foundMailbox, messageReader, storedIn } from './messages';

const DELIVERY = /(?:^|\/)(?:cur|new)\/[^/.][^/]*$/;
/** Indexes and counters, which Dovecot, Courier, mbsync and others make again from the messages. */
const INDEX =
  /(?:^|\/)(?:dovecot(?:-uidlist|-uidvalidity[.\w]*|\.(?:list\.)?index[.\w]*|\.mailbox\.log[.\d]*)|courierimap(?:uiddb|subscribed)|courierpop3dsizelist|maildir(?:folder|size)|subscriptions|\.uidvalidity|\.mbsyncstate)$/;
const FLAGS = new Map(
  Object.entries({
    D: 'draft',
    F: 'flagged',
    P: 'forwarded',
    R: 'answered',
    S: 'seen',
    T: 'deleted',
  }),
);

/** Reads a Maildir or a folder of .eml files, with its sub-folders. */
export function read(file: SourceFile, folder: Folder): Promise<Found> {
  const maildir = isMaildir(folder.path);
  const isDelivery = (path: string): boolean => maildir && DELIVERY.test(path);
  const isMessage = (path: string): boolean => isDelivery(path) || /\.eml$/i.test(path);
  const paths = folder.files.filter(isMessage);
  const strays = folder.files
    .filter((path) => !isMessage(path) && !(maildir && INDEX.test(path)))
    .map((name) => ({ name, open: () => folder.open(name) }));
  const nameOf = (index: number): string => join(file.name, paths[index]);
  function stored(index: number): StoredMessage {
    const path = paths[index];
    const own = new SourceFile(nameOf(index), folder.open(path), file.limits);
    const within = posix.dirname(path);
    return isDelivery(path)
      ? { ...storedIn(own, flagsOf(path)), folder: folderName(maildirName(posix.dirname(within))) }
      : { ...storedIn(own), folder: folderName(within) };
  }
  // PRONOM has no entry for a folder, so it goes by that of its messages.
  return foundMailbox('fmt/278', {
    count: paths.length,
    strays,
    placeOf: (index) => paths[index],
    stored,
    read: messageReader(file, nameOf),
  });
}

/** Where a file system forbids the colon, another sign stands for it. */
function flagsOf(path: string): string[] {
  const letters = /[:;!_\uf022]2,([A-Za-z]*)(?:\.eml)?$/.exec(path)?.[1] ?? '';
  return [...letters].map((letter) => FLAGS.get(letter) ?? `keyword ${letter}`);
}

/** Maildir++ writes Sent/2004 as ".Sent.2004", in IMAP's UTF-7. */
function maildirName(path: string): string {
  const nested = /^\.[^/]+$/.test(path) ? path.slice(1).replaceAll('.', '/') : path;
  return nested.replace(/&[A-Za-z\d+,]*-/g, (run) => decode(Buffer.from(run), 'utf-7-imap'));
}

function folderName(path: string): string {
  return path.replace(/^(\.|inbox)(\/|$)/i, '').normalize('NFC');
}
