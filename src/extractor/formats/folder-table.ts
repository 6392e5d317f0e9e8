import type { FolderRow } from '../format';

/** The folders that are read as one thing. The first row that matches reads the folder. */
export const FOLDER_FORMATS: readonly FolderRow[] = [];
