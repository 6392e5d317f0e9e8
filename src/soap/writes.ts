import { InputError } from '../errors';
import type { Call } from './endpoint';

/** Gives a request back to the server, to be run where it will not be stopped and repeated. */
export class HandBack extends Error {}

/** The first step of every operation that changes what is stored. */
export function beginWrite({ settings, stoppable }: Call): void {
  if (!settings.mayWrite) {
    throw new InputError(
      'writes are refused, since the server listens beyond loopback without --credentials',
      { document: 'request' },
    );
  }
  if (stoppable) throw new HandBack();
}
