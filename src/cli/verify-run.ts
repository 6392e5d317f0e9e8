import { statSync } from 'node:fs';
import { InputError } from '../errors';
import { limitsOf } from '../limits';
import { policyOf, type Policy } from '../verify/policy';
import { isKind } from '../verify/profile';
import { loadReport } from '../verify/reports/report';
import type { Verdict } from '../verify/verification';
import { inputDocument } from '../xml/input';
import { print, refuseToOverwrite, save } from './output';
import type { VerifyFlags } from './verify';

export async function runVerification(
  source: string | undefined,
  target: string | undefined,
  flags: VerifyFlags,
): Promise<Verdict> {
  const { profile = [], pairs, out } = flags;
  const inputs = [source, target, pairs, ...profile].filter((path) => path !== undefined);
  for (const written of [out, flags.journal]) {
    if (written !== undefined) refuseToOverwrite(written, inputs);
  }
  const policy = await policyOf(
    profile.map((each) => (isKind(each) ? each : inputDocument(each, each))),
    flags.community,
    limitsOf(flags),
  );
  if (pairs === undefined && source && target && !areFolders(source, target)) {
    return verifyFiles(source, target, policy, flags);
  }
  const { verifyCollection } = await import('./verify-collection.js');
  return verifyCollection(source, target, policy, flags);
}

function areFolders(source: string, target: string): boolean {
  const [first, second] = [source, target].map(isFolder);
  if (first === second) return first;
  const [folder, other] = first ? [source, target] : [target, source];
  throw new InputError(`${folder} is a folder and ${other} is not: give two files or two folders`);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it will give the cause.
    return false;
  }
}

async function verifyFiles(
  source: string,
  target: string,
  policy: Policy,
  flags: VerifyFlags,
): Promise<Verdict> {
  const misplaced = (['journal', 'redis'] as const).find((flag) => flags[flag] !== undefined);
  if (misplaced) throw new InputError(`--${misplaced} is for two folders or --pairs`);
  const { verifyPair } = await import('../verify/verify.js');
  const [a, b] = [source, target].map((name) => ({
    name,
    open: () => inputDocument(name, name).bytes,
  }));
  const verification = await verifyPair(a, b, {
    policy,
    limits: limitsOf(flags),
    checksums: flags.format !== 'text',
  });
  const text = (await loadReport(flags.format)).single(verification);
  if (flags.out === undefined) await print(text);
  else save(flags.out, [text]);
  return verification.verdict;
}
