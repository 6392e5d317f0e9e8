import type { FolderRow } from '../format';
import { isMaildir } from './mailbox/layout';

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
];
