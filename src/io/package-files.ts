import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The path of a file that ships beside the code, such as `xsd/pcr.xsd`. */
export function packagePath(...parts: readonly string[]): string {
  return join(__dirname, '..', '..', ...parts);
}

/** The text of a file that ships beside the code. */
export function packageText(...parts: readonly string[]): string {
  return readFileSync(packagePath(...parts), 'utf8');
}

/** The version of this package. */
export function packageVersion(): string {
  return (JSON.parse(packageText('package.json')) as { version: string }).version;
}
