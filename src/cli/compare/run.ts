import { appendFileSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compareSubjects, CompSetCountError, type Subject } from '../../comparator/compare';
import type { Comparison } from '../../comparator/comparison';
import { comparisonJson } from '../../comparator/write-json';
import { copraNode, cprNode, failureNode, historicCprNode } from '../../comparator/write-result';
import { InputError, messageOf, withFile } from '../../errors';
import { openDescription } from '../../extractor/describe';
import { limitsOf } from '../../limits';
import type { ReadOptions } from '../../xcl/documents';
import { readRequest, type Request } from '../../xcl/request';
import { inputDocument } from '../../xml/input';
import type { CompareFlags } from './flags';
import { comparisonText } from '../../reports/comparison/text';
import { print, save, xmlChunks } from '../output';
import { printable } from '../../io/table';

const RESULT_FILES = { cpResponse: 'cpr.cpr', copra: 'copra.xml' };

export async function runComparison(
  source: string,
  targets: readonly string[],
  flags: CompareFlags,
): Promise<void> {
  if (flags.out !== undefined) return compareToFiles(source, targets, flags, flags.out);
  const request = await requestOf(flags);
  const comparison = await compareFiles(source, targets, request, flags);
  if (flags.format === 'text') return print(comparisonText(comparison));
  if (flags.format === 'json') return print(comparisonJson(comparison));
  const withData = flags.outdata !== undefined;
  return print(
    await xmlChunks(
      request?.kind === 'coco' ? copraNode(comparison, withData) : cprNode(comparison),
    ),
  );
}

function readOptions(flags: CompareFlags): ReadOptions {
  return { limits: limitsOf(flags), validate: !flags.novalidation };
}

async function requestOf(flags: CompareFlags): Promise<Request | undefined> {
  if (flags.config === undefined) return undefined;
  return readRequest(inputDocument(flags.config, 'config'), readOptions(flags));
}

function compareFiles(
  source: string,
  targets: readonly string[],
  request: Request | undefined,
  flags: CompareFlags,
): Promise<Comparison> {
  const options = { ...readOptions(flags), echoNormData: flags.outdata !== undefined };
  const subject = (name: string): Subject => ({
    name,
    describe: () => openDescription(inputDocument(name, name), options),
  });
  return compareSubjects(subject(source), targets.map(subject), request, options);
}

/** Writes what the originals wrote. A failure is written too, so that no stale result is left. */
async function compareToFiles(
  source: string,
  targets: readonly string[],
  flags: CompareFlags,
  out: string,
): Promise<void> {
  const pathOf = outputPaths(out);
  const log = (outcome: string): void => {
    if (flags.nolog) return;
    const line = `${new Date().toISOString()} ${[source, ...targets].join(' ')}: ${outcome}`;
    withFile(pathOf('log.txt'), () => appendFileSync(pathOf('log.txt'), `${printable(line)}\n`));
  };
  let root: keyof typeof RESULT_FILES | undefined;
  try {
    const request = await requestOf(flags);
    root = request?.kind === 'coco' ? 'copra' : 'cpResponse';
    const comparison = await compareFiles(source, targets, request, flags);
    const write = root === 'copra' ? copraNode : historicCprNode;
    save(
      pathOf(RESULT_FILES[root]),
      await xmlChunks(write(comparison, flags.outdata !== undefined)),
    );
  } catch (error) {
    const miscounted = error instanceof CompSetCountError && root === 'cpResponse';
    // A config that cannot be read does not say which file the caller will look in.
    for (const each of root ? [root] : (['cpResponse', 'copra'] as const)) {
      const failure = failureNode(
        each,
        messageOf(error),
        miscounted ? { source, target: targets[0] } : undefined,
      );
      save(pathOf(RESULT_FILES[each]), await xmlChunks(failure));
    }
    log(messageOf(error));
    throw error;
  }
  log(`wrote ${pathOf(RESULT_FILES[root])}`);
  process.stderr.write(`Wrote ${pathOf(RESULT_FILES[root])}\n`);
}

/** The originals took -o as a bare prefix. Here it is one if it ends like one, as in out/run1_. */
function outputPaths(out: string): (file: string) => string {
  if (out === '') throw new InputError('-o needs a folder');
  return withFile(`-o ${out}`, () => {
    const prefix =
      /[^./\\][_.-]$/.test(out) && !statSync(out, { throwIfNoEntry: false })?.isDirectory();
    mkdirSync(prefix ? dirname(out) : out, { recursive: true });
    return (file) => (prefix ? out + file : join(out, file));
  });
}
