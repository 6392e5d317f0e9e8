import type { Scale } from '../plan';

/** The versions of Plato's format that have a schema of their own. */
export type Dialect = '2.1' | '3.0.0' | '3.0.1' | '3.9.9' | '4';

export function dialectOf(version = ''): Dialect {
  const [major, minor = 0, patch = 0] = version.split('.').map((part) => parseInt(part));
  if (major >= 4) return '4';
  if (major < 3) return '2.1';
  if (major === 3 && minor === 0) return patch === 0 ? '3.0.0' : '3.0.1';
  return '3.9.9';
}

/** Before version 4, free text has a scale but no result of its own. */
export function resultName(kind: Scale['kind'], dialect: Dialect): string {
  return `${kind === 'freeString' && dialect !== '4' ? 'ordinal' : kind}Result`;
}

/** How a result says that it has no value. Most numeric ones cannot. */
export function blankOf(
  kind: Scale['kind'],
  dialect: Dialect,
): 'noValue' | 'emptyValue' | undefined {
  switch (kind) {
    case 'boolean':
    case 'yan':
      return 'noValue';
    case 'ordinal':
    case 'freeString':
      return dialect === '3.0.0' || dialect === '3.0.1' ? 'emptyValue' : 'noValue';
    case 'positiveInteger':
    case 'positiveFloat':
      return dialect === '3.9.9' || dialect === '4' ? 'noValue' : undefined;
    case 'intRange':
      return dialect === '4' ? 'emptyValue' : undefined;
    default:
      return undefined;
  }
}
