import { AccessError, InputError, TooLargeError, UnsupportedError } from '../errors';
import { refuseIfExhausted } from '../extractor/exhaustion';
import { LimitError } from '../limits';
import type { Finding, Side } from './verification';

/** The finding for a file that could not be read. Throws again whatever is not a file's fault. */
export function unreadable(error: unknown, file?: { name: string; side: Side }): Finding {
  let fault = error;
  try {
    if (file) refuseIfExhausted(error, file.name);
  } catch (refusal) {
    fault = refusal;
  }
  if (!(fault instanceof InputError)) throw fault;
  const problem = problemOf(fault);
  return {
    cause: 'unreadable',
    outcome: 'undetermined',
    message: fault.message,
    ...(problem && { problem }),
    ...(file && { side: file.side }),
  };
}

function problemOf(fault: InputError): Finding['problem'] {
  if (fault instanceof LimitError || fault instanceof TooLargeError) return 'over-limit';
  if (fault instanceof UnsupportedError) return 'unsupported';
  return fault instanceof AccessError ? undefined : 'damaged';
}
