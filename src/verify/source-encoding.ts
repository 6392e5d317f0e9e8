import { InputError, quoted } from '../errors';

/** What a user named as the encoding of the sources. Rejects a name that is unknown. */
export async function namedEncoding(label: string | undefined): Promise<string | undefined> {
  if (label === undefined) return undefined;
  const { knownEncoding } = await import('../io/encoding-names.js');
  if (typeof label === 'string' && knownEncoding(label)) return label.trim().toLowerCase();
  throw new InputError(
    `the source encoding ${quoted(String(label))} is unknown: ` +
      'give a name such as windows-1251, iso-8859-2, cp850 or shift_jis',
  );
}
