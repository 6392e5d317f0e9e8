import { readdirSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { regularFile } from '../../collections/file-state';
import { localRunner } from '../../collections/local-runner';
import { isSidecar, kindsFit } from '../../collections/pairing/file-kinds';
import { UUID_PATTERN } from '../../collections/pairing/marks';
import { InputError, messageOf, withFile } from '../../errors';
import { limitsOf } from '../../limits';
import { chosenProfile, policyOf } from '../../verify/policy';
import { withoutComparison, type Verification } from '../../verify/verification';

export interface HookFlags {
  readonly profile?: readonly string[];
}

/** Strings only, so that its JSON is a Python literal too. */
export interface ValidationEvent {
  readonly eventOutcomeInformation: string;
  readonly eventOutcomeDetailNote: string;
}

const OUTCOMES = { preserved: 'pass', undetermined: 'partial pass', changed: 'fail' };
const COPY_STEM = new RegExp(`^(.+)-${UUID_PATTERN}$`, 'is');

/** Archivematica deletes a copy that fails, so a doubt or a lost property is no reason to. */
export async function verification(
  original: string,
  copy: string,
  flags: HookFlags,
): Promise<{ discard: boolean; note: string }> {
  try {
    const result = await verified(original, copy, flags);
    return { discard: isRuined(result), note: noteOf(result) };
  } catch (error) {
    return { discard: false, note: `undetermined: ${messageOf(error)}` };
  }
}

export async function validation(copy: string, flags: HookFlags): Promise<ValidationEvent> {
  try {
    const result = await verified(originalOf(copy), copy, flags);
    const outcome = isRuined(result) ? OUTCOMES.changed : OUTCOMES[result.verdict];
    return { eventOutcomeInformation: outcome, eventOutcomeDetailNote: noteOf(result) };
  } catch (error) {
    return {
      eventOutcomeInformation: OUTCOMES.undetermined,
      eventOutcomeDetailNote: `undetermined: ${messageOf(error)}`,
    };
  }
}

function isRuined({ content, findings, source, target }: Verification): boolean {
  return (
    content?.state === 'changed' ||
    (target.size === 0 && source.size !== 0) ||
    findings.some(
      ({ cause, problem, side }) =>
        cause === 'missing' || (problem === 'damaged' && side === 'target'),
    )
  );
}

/** The one file beside `NAME-UUID.EXT` that is called NAME and could be its original. */
function originalOf(copy: string): string {
  const refusal = (reason: string): InputError => new InputError(reason, { document: copy });
  const stem = COPY_STEM.exec(parse(copy).name)?.[1];
  if (!stem) throw refusal('is not named as a preservation copy, so nothing was compared');
  const folder = dirname(copy);
  const fitting = withFile(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((item) => item.isFile() && parse(item.name).name === stem)
    .map(({ name }) => name)
    .filter((name) => kindsFit(name, copy) || !isSidecar(name));
  const works = fitting.filter((name) => !isSidecar(name));
  const names = works.length > 0 ? works : fitting;
  if (names.length === 1) return join(folder, names[0]);
  throw refusal(
    names.length === 0
      ? 'has no original beside it'
      : `its original may be ${names.sort().join(' or ')}: check the AIP with planets verify --aip`,
  );
}

/** In a worker, since Archivematica sets no time limit. */
async function verified(
  original: string,
  copy: string,
  { profile = [] }: HookFlags,
): Promise<Verification> {
  const [source, target] = [original, copy].map((it) => ({
    name: basename(it),
    path: resolve(it),
  }));
  const stats = regularFile(target, 'target');
  if ('cause' in stats) return withoutComparison(source, target, stats);
  const limits = limitsOf();
  const policy = await policyOf(profile.map(chosenProfile), undefined, limits);
  const runner = localRunner(1, limits.maxSeconds);
  try {
    return await runner.run({ source, target, policy, limits });
  } finally {
    await runner.close();
  }
}

function noteOf({ verdict, source, target, findings }: Verification): string {
  const said = findings.map(
    ({ outcome, message }) => (outcome === 'tolerated' ? 'allowed: ' : '') + message,
  );
  return [`${verdict}: ${source.name} to ${target.name}`, ...said].join('; ');
}
