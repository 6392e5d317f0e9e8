import { availableParallelism } from 'node:os';

let cores = availableParallelism();
let busy = 0;
const waiting: (() => void)[] = [];

/** How many cores this process may keep busy. */
export function usableCores(): number {
  return cores;
}

/** For a process that is one of several, each with a job of its own. */
export function keepToOneCore(): void {
  cores = 1;
}

/** Runs work that keeps a core busy, when one is free. Those who wait are served in order. */
export async function onFreeCore<Result>(work: () => Promise<Result>): Promise<Result> {
  if (busy < cores) busy++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}
