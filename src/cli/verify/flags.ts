import type { InputFlags } from '../../collections/pairing/inputs';
import type { Limits } from '../../limits';
import type { VerifyFormat } from './formats';

export interface VerifyFlags extends Partial<Limits>, InputFlags {
  readonly profile?: readonly string[];
  readonly community?: string;
  readonly accept?: readonly string[];
  readonly sourceEncoding?: string;
  readonly format: VerifyFormat;
  readonly out?: string;
  readonly all?: boolean;
  readonly preservedList?: string;
  readonly journal?: string;
  readonly workers?: number;
  readonly redis?: string;
  readonly data?: string;
}
