import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { isWithin, realPathOf } from '../../collections/file-state';
import { digestOf, Journal } from '../../collections/journal/journal';
import { localRunner } from '../../collections/local-runner';
import { foldersOf, inputsOf, pairInputs, type Inputs } from '../../collections/pairing/inputs';
import type { Runner } from '../../collections/runner';
import { verifyPairs } from '../../collections/verify-pairs';
import { InputError, messageOf, withFile } from '../../errors';
import { clearAbandoned } from '../../io/temporary';
import { limitsOf } from '../../limits';
import { dataFolder } from '../../store/data-folder';
import { judgedTogether, offeredBy } from '../../verify/basis';
import type { Policy } from '../../verify/policy';
import { Tally, type Pairing } from '../../verify/summary';
import type { Verdict } from '../../verify/verification';
import { complain, print, save, syncPrinted } from '../output';
import { locatedInJournal, savePreservedList } from './preserved-list';
import { Progress } from './progress';
import type { VerifyFlags } from './flags';
import { writerOf } from './formats';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Verifies folders, an AIP or a list of pairs, and writes the report. */
export async function verifyCollection(
  source: string | undefined,
  target: string | undefined,
  policy: Policy,
  flags: VerifyFlags,
): Promise<Verdict> {
  const inputs = inputsOf(source, target, flags);
  const path = flags.journal ?? defaultJournal(inputs, flags);
  checkPlaces(inputs, path, flags.out);
  const gate =
    flags.journal === undefined ? join(dataFolder(flags.data), 'journals.lock') : undefined;
  const journal = new Journal(realPathOf(path), gate);
  clearAbandoned();
  const stop = new AbortController();
  const interrupt = (): void =>
    stop.abort(new InputError('interrupted: run the same command again to resume'));
  // A second signal ends the process at once, which the journal survives too.
  for (const signal of SIGNALS) process.once(signal, interrupt);
  let verdict: Verdict | undefined;
  try {
    const pairing = await work(inputs, journal, policy, flags, stop.signal);
    verdict = await report(journal, pairing, policy, flags, stop.signal);
    return verdict;
  } finally {
    if (flags.journal === undefined && (verdict || !journal.hasResults)) discard(journal);
    journal.close();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** A journal that stays takes nothing from the report, so the run's result stands. */
function discard(journal: Journal): void {
  try {
    journal.remove();
  } catch (error) {
    complain(`the journal could not be removed: ${messageOf(error)}`);
  }
}

/** The same command finds the same journal. Whether a result still holds is the journal's to say. */
function defaultJournal(inputs: Inputs, { profile, community, data }: VerifyFlags): string {
  const paths = 'list' in inputs ? [inputs.list] : foldersOf(inputs);
  const key = digestOf([paths.map(realPathOf), profile, community]).toString('hex', 0, 12);
  return join(dataFolder(data), 'journals', `${key}.sqlite`);
}

/** Finds out now, not after hours of work, that something cannot or must not be written. */
function checkPlaces(inputs: Inputs, journal: string, out?: string): void {
  for (const folder of foldersOf(inputs)) {
    for (const [flag, path] of Object.entries({ journal, out })) {
      if (path === undefined || !isWithin(path, folder)) continue;
      const reason = `is inside ${folder}, which is never written to: give --${flag} another place`;
      throw new InputError(reason, { document: path });
    }
  }
  if (out === undefined) return;
  if (realPathOf(out) === realPathOf(journal)) {
    throw new InputError('cannot be both the journal and the report', { document: out });
  }
  const stats = withFile(out, () => statSync(out, { throwIfNoEntry: false }));
  if (stats?.isDirectory()) throw new InputError('is a folder, not a file', { document: out });
  withFile(out, () => accessSync(stats?.isFile() === false ? out : dirname(out), constants.W_OK));
}

async function work(
  inputs: Inputs,
  journal: Journal,
  policy: Policy,
  flags: VerifyFlags,
  signal: AbortSignal,
): Promise<Pairing | undefined> {
  const limits = limitsOf(flags);
  const progress = new Progress();
  const interrupted = new Promise((resolve) => signal.addEventListener('abort', resolve));
  let runner: Runner | undefined;
  let pairing: Pairing | undefined;
  let remembered = 0;
  try {
    runner =
      flags.redis === undefined
        ? localRunner(flags.workers ?? availableParallelism(), limits.maxSeconds)
        : await (
            await import('../../collections/redis/runner.js')
          ).redisRunner(flags.redis, limits);
    pairing = await journal.planning(() => pairInputs(inputs, journal, { ...flags, signal }));
    progress.begin(journal.size);
    const verified = verifyPairs(journal, runner, {
      policy,
      limits,
      sourceEncoding: flags.sourceEncoding,
      signal,
      settled(how) {
        progress.advance(how === 'verified');
        if (how === 'remembered') remembered++;
      },
    });
    await Promise.race([verified, interrupted]);
    signal.throwIfAborted();
  } finally {
    progress.end();
    await runner?.close();
  }
  if (remembered > 0) complain(`${remembered} of ${journal.size} verdicts are from the journal`);
  if (!('source' in inputs) || inputs.target === undefined) return pairing;
  for (const [inner, outer] of [
    [inputs.source, inputs.target],
    [inputs.target, inputs.source],
  ]) {
    if (isWithin(inner, outer))
      complain(`${inner} is inside ${outer}, and would be deleted with it`);
  }
  return pairing;
}

async function report(
  journal: Journal,
  pairing: Pairing | undefined,
  policy: Policy,
  flags: VerifyFlags,
  signal: AbortSignal,
): Promise<Verdict> {
  const { pairs, basis } = judgedTogether(
    () => journal.verifications(),
    offeredBy(policy),
    flags.accept ?? [],
  );
  const tally = new Tally();
  for (const verification of pairs()) tally.add(verification);
  const summary = { ...tally.summary(), pairing, basis };
  if (flags.preservedList !== undefined) {
    savePreservedList(flags.preservedList, () => locatedInJournal(journal, pairs()));
  }
  const settings = { policy, limits: limitsOf(flags), sourceEncoding: flags.sourceEncoding };
  const writer =
    flags.format === 'html'
      ? await (
          await import('./html-pictures.js')
        ).illustratedReport(pairs(), journal, settings, signal)
      : await writerOf(flags.format, flags.all);
  const chunks = writer.collection(pairs, summary);
  if (flags.out !== undefined) save(flags.out, chunks);
  else {
    for (const chunk of chunks) {
      signal.throwIfAborted();
      await print(chunk);
    }
    syncPrinted();
  }
  return summary.verdict;
}
