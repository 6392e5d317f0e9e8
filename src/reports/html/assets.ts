import { readdirSync } from 'node:fs';
import { packagePath, packageText } from '../../io/package-files';

/** The modules in src/console/browser. */
export const SCRIPTS = [
  'main',
  'drop',
  'exchange',
  'forms',
  'soap',
  'sort',
  'filter',
  'pairs',
] as const;

export function script(name: (typeof SCRIPTS)[number]): string {
  return packageText('dist', 'console', 'browser', `${name}.js`);
}

/** Every style sheet as one, with the base first so that a page's rules outrank it. */
export function styles(): string {
  const files = readdirSync(packagePath('data', 'console')).filter((name) => name.endsWith('.css'));
  return [...new Set(['base.css', ...files.sort()])]
    .map((name) => packageText('data', 'console', name))
    .join('\n');
}
