import type { Part } from '../../extractor/reader';
import type { Observation } from '../check';
import { textOf } from '../part-values';
import { comparePlainTables } from '../text/plain-tables';
import { compareTexts } from '../text/words';

const QUOTE_MARKS = /^(?:> ?)*/;

/** Compares plain bodies, where a quotation that is wrapped afresh has its marks in other places. */
export function comparePlainBodies(source: Part, target: Part): Observation[] {
  const asWritten = compareTexts(source, target);
  const tables = allSame(asWritten) ? comparePlainTables(textOf(source), textOf(target)) : [];
  if (tables.length > 0) return tables;
  const [ours, theirs] = [source, target].map(byQuotation);
  if (!ours || !theirs) return asWritten;
  const asQuoted = compareTexts(ours, theirs);
  if (allSame(asQuoted)) return allSame(asWritten) ? asWritten : [{ outcome: 'same' }];
  if (!allSame(asWritten)) return asWritten;
  return [{ outcome: 'unknown', message: 'text: the words are kept, but others are quoted' }];
}

function allSame(observations: readonly Observation[]): boolean {
  return observations.every(({ outcome }) => outcome === 'same');
}

/** The body with a mark only where the depth of quotation changes. Absent if it quotes nothing. */
function byQuotation(body: Part): Part | undefined {
  const text = textOf(body);
  if (!/^>/m.test(text)) return undefined;
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    const words = line.replace(QUOTE_MARKS, '');
    const own = line.slice(0, line.length - words.length).replaceAll(' ', '').length;
    if (own === depth || words.trim() === '') return words;
    depth = own;
    return `${'>'.repeat(own + 1)} ${words}`;
  });
  return { content: { kind: 'text', text: lines.join('\n') }, fields: {} };
}
