import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { isWithin, realPathOf, refuseNested } from '../../collections/file-state';
import type { PairSettings } from '../../collections/runner';
import { InputError, withFile } from '../../errors';
import { isMaildir } from '../../extractor/formats/mailbox/layout';
import { isFolder, openFolder } from '../../io/folder';
import { limitsOf } from '../../limits';
import { packagePath } from '../../io/package-files';
import { acceptedWords, namesIn } from '../../verify/accept-names';
import { chosenProfile, policyOf, type Policy } from '../../verify/policy';
import { namedEncoding } from '../../verify/source-encoding';
import type { Verdict } from '../../verify/verification';
import { fileBytes } from '../../io/bytes';
import { complain, print, refuseToOverwrite, save } from '../output';
import type { VerifyFlags } from './flags';
import { writerOf } from './formats';
import type { Reported } from './html';

export async function runVerification(
  source: string | undefined,
  target: string | undefined,
  flags: VerifyFlags,
): Promise<Verdict> {
  const { profile = [], pairs, out } = flags;
  const inputs = [source, target, pairs, flags.aip, ...profile].filter(
    (path) => path !== undefined,
  );
  for (const written of [out, flags.journal]) {
    if (written !== undefined) refuseToOverwrite(written, inputs);
  }
  if (source !== undefined && (target ?? pairs ?? flags.aip) === undefined && !isFolder(source)) {
    throw new InputError('name a source and a target, or a list of them with --pairs');
  }
  const sourceEncoding = await namedEncoding(flags.sourceEncoding);
  const policy = await policyOf(profile.map(chosenProfile), flags.community, limitsOf(flags));
  const accept = acceptedWords(flags.accept ?? [], namesIn(policy));
  if (flags.preservedList !== undefined) {
    const { checkPreservedList } = await import('./preserved-list.js');
    const communities = policy.map(({ community }) => community);
    checkPreservedList(flags.preservedList, { communities, inputs, outputs: [out, flags.journal] });
  }
  if (
    (pairs ?? flags.aip) === undefined &&
    source !== undefined &&
    target !== undefined &&
    !isCollection(source, target)
  ) {
    return verifyFiles(source, target, policy, { ...flags, sourceEncoding, accept });
  }
  const { verifyCollection } = await import('./collection.js');
  return verifyCollection(source, target, policy, { ...flags, sourceEncoding, accept });
}

/** Two folders are a collection, unless one is a Maildir, whose files' names pair nothing. */
function isCollection(source: string, target: string): boolean {
  const [first, second] = [source, target].map(isFolder);
  if (first && second) return ![source, target].some(isMaildir);
  const file = first ? target : source;
  if (first || second) withFile(file, () => statSync(file));
  return false;
}

async function verifyFiles(
  source: string,
  target: string,
  policy: Policy,
  flags: VerifyFlags,
): Promise<Verdict> {
  // The variable is set for the whole host, and says nothing about a single pair.
  const given = {
    ...flags,
    redis: flags.redis === process.env.PLANETS_REDIS ? undefined : flags.redis,
  };
  const misplaced = (['journal', 'redis', 'exclude', 'copies'] as const).find(
    (flag) => given[flag] !== undefined,
  );
  if (misplaced) throw new InputError(`--${misplaced} is for two folders or --pairs`);
  refuseNested(source, target);
  const written = [flags.out].find(
    (out) => out && [source, target].some((side) => isFolder(side) && isWithin(out, side)),
  );
  if (written)
    throw new InputError('is inside a folder that is compared, which is never written to', {
      document: written,
    });
  const oneFile = realPathOf(source) === realPathOf(target);
  // Whoever types one name twice knows that it is one file. A link hides that.
  if (oneFile && resolve(source) !== resolve(target)) {
    throw new InputError(`is ${source} itself, reached through a link, and no copy`, {
      document: target,
    });
  }
  const run = flags.maxSeconds === undefined ? inThisProcess : inWorker;
  const verification = await run(
    [source, target],
    {
      policy,
      limits: limitsOf(flags),
      sourceEncoding: flags.sourceEncoding,
      oneFile,
      accept: flags.accept,
    },
    flags,
  );
  if (flags.preservedList !== undefined) {
    const { savePreservedList } = await import('./preserved-list.js');
    savePreservedList(flags.preservedList, () => [{ result: verification, source, target }]);
  }
  const text = verification.report ?? (await writerOf(flags.format)).single(verification);
  if (flags.out === undefined) await print(text);
  else save(flags.out, [text]);
  if (verification.verdict === 'preserved' && oneFile) {
    complain(`${target} is the source itself: deleting the source leaves no copy`);
  }
  return verification.verdict;
}

async function inThisProcess(
  names: readonly string[],
  settings: PairSettings,
  flags: VerifyFlags,
): Promise<Reported> {
  const { verifyPair } = await import('../../verify/verify.js');
  const [source, target] = names.map((name) => ({
    name,
    open: () => (isFolder(name) ? openFolder(name) : fileBytes(name)),
  }));
  const options = { ...settings, checksums: flags.format !== 'text' || !!flags.preservedList };
  if (flags.format !== 'html') return verifyPair(source, target, options);
  const { withHtmlReport } = await import('./html.js');
  return withHtmlReport((onlookers) => verifyPair(source, target, { ...options, ...onlookers }));
}

/** Only another process can be stopped in the middle of decoding. */
async function inWorker(
  names: readonly string[],
  settings: PairSettings,
  flags: VerifyFlags,
): Promise<Reported> {
  const { localRunner } = await import('../../collections/local-runner.js');
  const [source, target] = names.map((name) => ({
    name,
    path: resolve(name),
    folder: isFolder(name),
  }));
  const script =
    flags.format === 'html' ? packagePath('dist', 'cli', 'verify', 'html-worker.js') : undefined;
  const runner = localRunner(1, settings.limits.maxSeconds, script);
  try {
    return await runner.run({ source, target, ...settings });
  } finally {
    await runner.close();
  }
}
