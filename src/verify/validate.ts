import { InputError } from '../errors';
import type { Limits } from '../limits';
import { validateDocument, type Validation } from '../xcl/documents';
import type { Document } from '../xml/element';
import { parseXml } from '../xml/parse';
import { readProfile } from './profile';

/** Validates a document of any kind. A profile has rules that its schema cannot state. */
export async function validateAnyDocument(document: Document, limits: Limits): Promise<Validation> {
  const validation = await validateDocument(document, limits);
  if (validation.kind !== 'profile' || !validation.valid) return validation;
  try {
    const root = 'root' in document ? document.root : await parseXml(document, { limits });
    await readProfile({ name: document.name, root }, undefined, limits);
    const violations = await (await import('./measure-names.js')).unknownNames(root);
    return { kind: 'profile', valid: violations.length === 0, violations };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      kind: 'profile',
      valid: false,
      violations: [{ line: error.line, message: error.reason }],
    };
  }
}
