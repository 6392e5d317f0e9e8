import { setImmediate } from 'node:timers/promises';
import type { Entry, Journal } from '../journal/journal';
import { isSidecar } from './file-kinds';
import { stemOf, unmarked } from './marks';
import { match } from './match';
import { findRules, type FoundRules } from './rules';

const SAMPLE_SIZE = 1000;
const STEMS_BETWEEN_PAUSES = 256;

/** An even sample of a sequence of unknown length: when it is full, every other item goes. */
class Sample {
  items: string[] = [];
  private seen = 0;
  private stride = 1;

  add(item: string): void {
    if (this.seen++ % this.stride === 0) this.items.push(item);
    if (this.items.length < SAMPLE_SIZE) return;
    this.items = this.items.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }
}

/** The entries of each stem in turn, with pauses that let a signal in. */
export async function* groupsOf(journal: Journal, signal: AbortSignal): AsyncIterable<Entry[]> {
  let count = 0;
  for (const stem of journal.stems()) {
    if (count++ % STEMS_BETWEEN_PAUSES === 0) await setImmediate();
    signal.throwIfAborted();
    yield journal.entries(stem);
  }
}

/**
 * Finds the naming rules among the files that have no partner of their own name, and files each
 * of those under the stem that it has without its mark.
 */
export async function regroupByRules(journal: Journal, signal: AbortSignal): Promise<FoundRules> {
  const [free, paired, sidecars] = [new Sample(), new Sample(), new Sample()];
  let spareTargets = false;
  for await (const entries of groupsOf(journal, signal)) {
    const { pairs, alone } = match(entries);
    for (const [{ path }] of pairs) paired.add(path);
    for (const { side, path } of alone) {
      if (side === 'target') spareTargets = true;
      else (isSidecar(path) ? sidecars : free).add(path);
    }
  }
  // Texts vote only in a holding of texts.
  const voters = free.items.length > 0 ? free.items : sidecars.items;
  if (!spareTargets || voters.length === 0) return { rules: [], rivals: [] };

  async function* loners(): AsyncIterable<Entry> {
    for await (const entries of groupsOf(journal, signal)) {
      yield* match(entries.filter(({ path, stem }) => stemOf(path) === stem)).alone;
    }
  }
  async function* targets(): AsyncIterable<string> {
    for await (const { side, path } of loners()) if (side === 'target') yield path;
  }

  const found = await findRules(voters, paired.items, targets());
  if (found.rules.length === 0) return found;
  for await (const entry of loners()) {
    const stem = found.rules
      .map((rule) => unmarked(entry.path, rule[entry.side]))
      .find((each) => each !== undefined && each !== entry.stem);
    if (stem === undefined) continue;
    journal.removeEntry(entry);
    journal.addEntry({ ...entry, stem });
  }
  return found;
}
