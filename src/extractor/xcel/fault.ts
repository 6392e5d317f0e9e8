import { InputError } from '../../errors';

export type Fault = (reason: string) => InputError;

/** Makes the errors for a fault in the XCEL itself. */
export function faultAt(document: string, line: number): Fault {
  return (reason) => new InputError(reason, { document, line });
}
