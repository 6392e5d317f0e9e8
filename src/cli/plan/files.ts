import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, withFile } from '../../errors';

/** The files named, and the .xml files under the folders named. Each comes once. */
export function planFiles(paths: readonly string[]): string[] {
  const seen = new Set<string>();
  const files: string[] = [];
  const isFolder = (path: string): boolean => withFile(path, () => statSync(path)).isDirectory();
  function visit(path: string): void {
    // A pipe has no real path.
    const stats = withFile(path, () => statSync(path));
    const real = stats.isFIFO() ? path : withFile(path, () => realpathSync(path));
    if (seen.has(real)) return;
    seen.add(real);
    if (!stats.isDirectory()) return void files.push(path);
    for (const name of withFile(path, () => readdirSync(path)).sort()) {
      if (name.startsWith('.')) continue;
      if (/\.xml$/i.test(name) || isFolder(join(path, name))) visit(join(path, name));
    }
  }
  paths.forEach(visit);
  if (files.length === 0) throw new InputError('holds no .xml file', { document: paths[0] });
  return files;
}
