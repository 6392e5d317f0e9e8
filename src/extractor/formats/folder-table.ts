import type { FolderRow } from '../format';
import { isMaildir } from './mailbox/layout';
import { FRAME_NAME } from './media/sequence-names';

/** The folders that are read as one thing. The first row that matches reads the folder. */
export const FOLDER_FORMATS: readonly FolderRow[] = [
  {
    name: 'a Maildir',
    kind: 'email',
    matches: ({ path }) => isMaildir(path),
    load: () => import('./mailbox/mail-folder.js'),
  },
  {
    name: '.eml files',
    kind: 'email',
    matches: ({ files }) => files.some((file) => /\.eml$/i.test(file)),
    load: () => import('./mailbox/mail-folder.js'),
  },
  {
    name: 'numbered DPX or TIFF frames',
    kind: 'video',
    programs: ['ffmpeg', 'ffprobe'],
    matches: ({ files }) => files.some((file) => FRAME_NAME.test(file)),
    load: () => import('./media/sequence.js'),
  },
];
