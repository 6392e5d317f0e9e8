import { InputError } from '../../errors';
import { describe, openDescription } from '../../extractor/describe';
import type { Limits } from '../../limits';
import type { Description } from '../../xcl/description';
import type { ByteDocument } from '../../xml/element';
import { openEntry, type Entry, type SampleFile } from './files';
import { isGap, type FilePair, type Gap, type Measure, type Outcome } from './measure';

export interface Results {
  /** By alternative, then by sample, then by measure. */
  readonly outcomes: readonly (readonly (readonly (readonly Outcome[])[])[])[];
  /** The samples' formats. */
  readonly puids: readonly string[];
}

const PLAIN_TEXT = 'x-fmt/111';

interface Read {
  readonly size: number;
  readonly description: Description | Gap;
}

/**
 * Has one sample and one output open at a time.
 *
 * @param outputs By alternative, then by sample.
 */
export async function runMeasures(
  measures: readonly Measure[],
  samples: readonly SampleFile[],
  outputs: readonly (readonly (Entry | Gap)[])[],
  limits: Limits,
): Promise<Results> {
  const outcomes = outputs.map((): (readonly Outcome[])[][] => []);
  const puids = new Set<string>();
  for (const [index, { open }] of samples.entries()) {
    const sample = await read('sample', open, limits);
    if (!isGap(sample) && !isGap(sample.description) && sample.description.format) {
      puids.add(sample.description.format.puid);
    }
    if (measures.length === 0) continue;
    for (const [alternative, files] of outputs.entries()) {
      const pair = isGap(sample) ? sample : await pairOf(sample, files[index], limits);
      outcomes[alternative].push(await outcomesOf(measures, pair));
    }
  }
  return { outcomes, puids: [...puids] };
}

/** The sample is known to be whole. Damage in the output is found as it is measured, or after. */
async function outcomesOf(
  measures: readonly Measure[],
  pair: FilePair | Gap,
): Promise<(readonly Outcome[])[]> {
  if (isGap(pair)) return measures.map(() => [pair]);
  try {
    const outcomes = [];
    for (const { run } of measures) outcomes.push(await run(pair));
    await pair.output.readToEnd?.();
    return outcomes;
  } catch (error) {
    return outcomesOf(measures, unreadable('output', error));
  }
}

function unreadable(role: string, error: unknown): Gap {
  if (!(error instanceof InputError)) throw error;
  return { reason: `the ${role} cannot be read: ${error.message}` };
}

async function read(
  role: 'sample' | 'output',
  open: () => ByteDocument | Gap,
  limits: Limits,
): Promise<Read | Gap> {
  let size: number | undefined;
  try {
    const document = open();
    if (isGap(document)) return document;
    size = document.bytes.size;
    const describeIt = role === 'sample' ? describe : openDescription;
    return { size, description: await describeIt(document, { limits }) };
  } catch (error) {
    const gap = unreadable(role, error);
    return size === undefined ? gap : { size, description: gap };
  }
}

/** A broken output is small, so not even its size counts. */
async function pairOf(sample: Read, entry: Entry | Gap, limits: Limits): Promise<FilePair | Gap> {
  const file = isGap(entry) ? entry : await read('output', () => openEntry(entry), limits);
  if (isGap(file)) return file;
  const { size, description: output } = file;
  if (isGap(output)) return output;
  if (size === 0) return { reason: 'the output is empty' };
  // A failed tool's message reads well enough as plain text.
  if (output.format?.puid === PLAIN_TEXT && !hasText(sample.description)) {
    return { reason: 'the output is plain text, and the sample is not known to hold any' };
  }
  return { sampleSize: sample.size, outputSize: size, sample: sample.description, output, limits };
}

function hasText(description: Description | Gap): boolean {
  return (
    !isGap(description) &&
    description.objects.some(({ normData }) => normData.some(({ type }) => type === 'text'))
  );
}
