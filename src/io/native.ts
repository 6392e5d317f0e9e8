import { InstallError } from '../errors';

const REBUILD =
  'npm may have blocked its install script, or Node.js has changed since. After a global install, ' +
  'run `npm rebuild -g --allow-scripts=libxmljs2,better-sqlite3 libxmljs2 better-sqlite3`. ' +
  'In a project, put both under "allowScripts" in package.json and run ' +
  '`npm rebuild libxmljs2 better-sqlite3`';

const REMEDIES = {
  libxmljs2: REBUILD,
  'better-sqlite3': REBUILD,
  sharp: 'install again with --include=optional, on the machine that is to run it',
} as const;

/** Runs what loads a native module, and words a failure with its remedy. */
export function loadNative<T>(name: keyof typeof REMEDIES, load: () => T): T {
  try {
    return load();
  } catch (cause) {
    throw new InstallError(
      `the native module ${name} cannot be loaded: ${REMEDIES[name]}. See docs/install.md`,
      { cause },
    );
  }
}
