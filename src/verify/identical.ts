import { InputError } from '../errors';
import type { Bytes } from '../io/bytes';
import type { Finding } from './verification';

/** False too where a file cannot be read to its end: its reader will say why. */
export function areIdentical(source: Bytes, target: Bytes): boolean {
  if (source.size !== target.size) return false;
  try {
    let at = 0;
    for (const chunk of source.chunks()) {
      if (!chunk.equals(target.read(at, chunk.length))) return false;
      at += chunk.length;
    }
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** @param fault What was wrong with the source's headers, if anything. */
export function identicalNote(size: number, fault?: Finding): Finding {
  const checked = 'the files are identical, byte for byte, and that is all that was checked';
  const note = { cause: 'identical', outcome: 'tolerated' } as const;
  if (size === 0) return { ...note, message: `${checked}; both are empty` };
  if (fault?.problem !== 'damaged') return { ...note, message: checked };
  return {
    ...note,
    message: `${checked}; both seem damaged (${fault.message})`,
    problem: 'damaged',
  };
}
