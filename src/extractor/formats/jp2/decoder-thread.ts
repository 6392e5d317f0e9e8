import { takeThreadJobs } from '../../../pool/threads';
import { BundledDecoder } from './bundled-decoder';
import type { Coded } from './pieces';

export interface DecoderJob {
  readonly coded: Coded;
  /** Shared memory. */
  readonly into: Uint8Array;
}

const decoder = new BundledDecoder();
takeThreadJobs(({ coded, into }: DecoderJob) => decoder.decode(coded, into));
