import { InputError, quoted } from '../../errors';
import { openSpreadsheet } from '../../spreadsheet';
import type { ByteDocument } from '../../xml/element';

/** Reads rows of a criterion's URI and its cost, under an optional heading. */
export async function readCosts({ name: document, bytes }: ByteDocument): Promise<Map<string, number>> {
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
  for await (const { line, cells } of sheet.rows(separator ?? ',')) {
    const [uri, cost = ''] = cells.map((cell) => cell.trim());
    const isHeading = first && !uri.includes(':') && !/^[\d.,]+$/.test(cost);
    first = false;
    if (isHeading) continue;
    const place = { document, line };
    if (uri === '' || !/^(\d+([.,]\d*)?|[.,]\d+)$/.test(cost)) {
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
