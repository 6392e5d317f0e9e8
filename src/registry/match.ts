import type { Limits } from '../limits';
import type { Document } from '../xml/element';
import type { Registry } from './registry';

/** `unknown`: nothing falls short, but the emulator or the tool leaves something unstated. */
export type Fit = 'recommended' | 'minimum' | 'unknown' | 'short';

export interface ToolMatch {
  readonly name: string;
  /** False for a tool without a host environment, which is matched with nothing. */
  readonly statesNeeds: boolean;
  /** Best first. */
  readonly emulators: readonly EmulatorMatch[];
}

export interface EmulatorMatch {
  readonly id: number;
  readonly name: string;
  /** Which of the tool's host and the emulator's target environments fit best, from 1. */
  readonly host: number;
  readonly target: number;
  readonly fit: Fit;
  readonly needs: readonly NeedMatch[];
}

export interface NeedMatch {
  /** PTDL's name, without Minimum or Recommended. */
  readonly need: string;
  readonly minimum?: string;
  readonly recommended?: string;
  readonly offered?: string;
  readonly fit: Fit;
}

/** `tool` is a registry id, or a PTDL document, each of whose tools is matched. */
export declare function matchEmulators(
  registry: Registry,
  tool: number | Document,
  limits: Limits,
): Promise<ToolMatch[]>;
