import { InputError } from '../errors';
import type { Limits } from '../limits';
import { validateDocument, type Validation } from '../xcl/documents';
import type { Document } from '../xml/element';
import { readProfile } from './profile';

/** Validates a document of any kind. A profile has rules that its schema cannot state. */
export async function validateAnyDocument(document: Document, limits: Limits): Promise<Validation> {
  const validation = await validateDocument(document, limits);
  if (validation.kind !== 'profile' || !validation.valid) return validation;
  try {
    await readProfile(document, undefined, limits);
    return validation;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      kind: 'profile',
      valid: false,
      violations: [{ line: error.line, message: error.reason }],
    };
  }
}
