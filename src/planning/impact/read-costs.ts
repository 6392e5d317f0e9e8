import { InputError, quoted } from '../../errors';
import { openSpreadsheet } from '../../io/spreadsheet';
import type { ByteDocument } from '../../xml/element';

const URI = /^\w+:\/\/\S+$/;
const COST = /^(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d{1,2})?$/i;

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

  const costs = new Map<string, number>();
  let first = true;
  let column: number | undefined;
  for await (const { line, cells } of sheet.rows(separator ?? ',')) {
    const texts = cells.map((cell) => cell.trim());
    const at = texts.findIndex((text) => URI.test(text));
    const isHeading = first && at < 0 && !texts.some((text) => COST.test(text));
    first = false;
    if (isHeading) {
      const named = texts.findIndex((text) => /cost/i.test(text));
      column = named < 0 ? undefined : named;
      continue;
    }
    const place = { document, line };
    const [uri, cost] = [texts[at], texts[column ?? at + 1]];
    // An empty cell is an estimate that has yet to be made.
    if (at >= 0 && cost === '') continue;
    if (at < 0 || !COST.test(cost ?? '')) {
      const row = quoted(cells.join(separator ?? ','));
      throw new InputError(`${row} is not a criterion's URI and a cost of 0 or more`, place);
    }
    if (/^[1-9]\d{0,2},\d{3}$/.test(cost)) {
      throw new InputError(`the comma in ${cost} may mark thousands or decimals`, place);
    }
    if (costs.has(uri)) throw new InputError(`${quoted(uri)} has a cost already`, place);
    costs.set(uri, Number(cost.replace(',', '.')));
  }
  if (costs.size === 0) throw new InputError('holds no cost', { document });
  return costs;
}
