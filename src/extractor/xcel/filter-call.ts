import type { Budget } from './budget';
import type { Fault } from './fault';

export interface FilterCall {
  readonly bytes: Buffer;
  readonly variant: string;
  /** A further parameter: the one that refers to this name, or else the one in its place. */
  readonly text: (name: string) => string;
  readonly count: (name: string) => number;
  readonly budget: Budget;
  readonly fault: Fault;
}

export type Filter = (bytes: Buffer, budget: Budget, fault: Fault) => Buffer;
