import { InputError, quoted } from '../../errors';
import { decimalMarkOf, decimalOf } from '../../io/decimal-marks';
import { openSpreadsheet } from '../../io/spreadsheet';
import type { ByteDocument } from '../../xml/element';

const URI = /^\w+:\/\/\S+$/;
const COST = /^(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,2})?$/i;
/** Such as 1,5 or 1.200,50 or 1,200.50, which a comma between cells would cut in two. */
const CUT_NUMBER = /^(\d+(\.\d{3})*,\d+|\d{1,3},\d{3}\.\d+)$/;

/** Reads rows of a criterion's URI and its cost: the next cell, unless a heading names another. */
export async function readCosts({
  name: document,
  bytes,
}: ByteDocument): Promise<Map<string, number>> {
  const sheet = await openSpreadsheet(document, bytes);
  let separator = sheet.separator;
  for (const candidate of ['\t', ';']) {
    if (separator !== undefined) break;
    try {
      for await (const { cells } of sheet.rows(candidate)) {
        if (cells.length > 1) separator = candidate;
        break;
      }
    } catch (error) {
      // Quotes are out of place under the wrong separator. A real fault comes up again below.
      if (!(error instanceof InputError)) throw error;
    }
  }
  separator ??= ',';

  const costs = new Map<string, { text: string; line: number }>();
  let headings: readonly string[] = [];
  let first = true;
  let column: number | undefined;
  for await (const { line, cells } of sheet.rows(separator)) {
    const texts = cells.map((cell) => cell.trim());
    const at = texts.findIndex((text) => URI.test(text));
    const isHeading = first && at < 0 && !texts.some((text) => COST.test(text));
    first = false;
    if (isHeading) {
      const named = texts.findIndex((text) => /cost/i.test(text));
      column = named < 0 ? undefined : named;
      headings = texts;
      continue;
    }
    const place = { document, line };
    const [uri, cost] = [texts[at], texts[column ?? at + 1]];
    // An empty cell is an estimate that has yet to be made.
    if (at >= 0 && cost === '') continue;
    if (at < 0 || !COST.test(cost ?? '')) {
      const row = quoted(cells.join(separator));
      throw new InputError(`${row} is not a criterion's URI and a cost of 0 or more`, place);
    }
    const next = (column ?? at + 1) + 1;
    const joined = `${cost},${texts[next]}`;
    if (separator === ',' && !headings[next] && CUT_NUMBER.test(joined)) {
      const remedy = 'put it in quotes, or give each column a heading';
      throw new InputError(`${joined} may be one number or two cells: ${remedy}`, place);
    }
    if (costs.has(uri)) throw new InputError(`${quoted(uri)} has a cost already`, place);
    costs.set(uri, { text: cost, line });
  }
  if (costs.size === 0) throw new InputError('holds no cost', { document });
  const mark = decimalMarkOf(
    [...costs.values()].map(({ text }) => text),
    separator,
  );
  return new Map(
    [...costs].map(([uri, { text, line }]) => [uri, decimalOf(text, mark, { document, line })]),
  );
}
