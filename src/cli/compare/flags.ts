import type { Limits } from '../../limits';

export interface CompareFlags extends Partial<Limits> {
  readonly config?: string;
  readonly out?: string;
  readonly format: 'text' | 'xml' | 'json';
  readonly nolog?: boolean;
  readonly novalidation?: boolean;
  readonly outdata?: string;
}
