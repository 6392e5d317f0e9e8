import { fileBytes } from '../../io/bytes';
import { counted } from '../../io/table';
import { acceptedWords } from '../../verify/accept-names';
import { judgedTogether, standingAlone } from '../../verify/basis';
import { savedBasis } from '../../verify/saved-basis';
import { readSavedRun } from '../../verify/saved-run';
import { Tally } from '../../verify/summary';
import type { Verdict, Verification } from '../../verify/verification';
import { complain, print, refuseToOverwrite, save } from '../output';
import type { VerifyFlags } from './flags';
import { writerOf } from './formats';
import { checkPreservedList, locatedByName, savePreservedList } from './preserved-list';

/** Judges a saved run again, and writes its report. No source or target is read. */
export async function reportSavedRun(path: string, flags: VerifyFlags): Promise<Verdict> {
  if (flags.out !== undefined) refuseToOverwrite(flags.out, [path]);
  const run = readSavedRun(path, fileBytes(path));
  const [saved, before] =
    'single' in run ? [[run.single], run.single.basis] : [run.pairs(), run.summary.basis];
  const { offered, names, withoutFields } = await savedBasis(saved, before);
  const words = acceptedWords(flags.accept ?? [], names);
  const dropped = before?.accepted.filter(({ what }) => !words.includes(what)) ?? [];
  if (dropped.length > 0) {
    const again = dropped.map(({ what }) => `--accept ${what}`).join(' ');
    complain(`what the saved run accepted no longer holds: to keep it, add ${again}`);
  }
  if (withoutFields > 0 && words.some((word) => word.includes(':'))) {
    complain(
      `${counted(withoutFields, 'pair')} lost metadata whose fields were not saved: verify again to accept single fields`,
    );
  }
  const writer = await writerOf(flags.format, flags.all);
  const list = (results: () => Iterable<Verification>): void => {
    if (flags.preservedList === undefined) return;
    const communities = offered.community?.split(', ') ?? [];
    checkPreservedList(flags.preservedList, { communities, inputs: [path], outputs: [flags.out] });
    savePreservedList(flags.preservedList, () => locatedByName(results()));
  };
  const write = async (chunks: Iterable<string>): Promise<void> =>
    flags.out === undefined ? print(chunks) : save(flags.out, chunks);
  if ('single' in run) {
    const result = standingAlone(run.single, offered, words);
    list(() => [result]);
    await write([writer.single(result)]);
    return result.verdict;
  }
  const { pairs, basis } = judgedTogether(run.pairs, offered, words);
  const tally = new Tally();
  for (const pair of pairs()) tally.add(pair);
  const summary = { ...run.summary, ...tally.summary(), basis };
  list(pairs);
  await write(writer.collection(pairs, summary));
  return summary.verdict;
}
