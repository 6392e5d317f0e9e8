import { InputError, quoted } from '../errors.js';

// The colon of info:pronom/ belongs to the item; any other colon ends one.
const ITEM = /(?:info:pronom\/)?[^\s,:]+/gi;
/** `local/1` is our own id for WavPack, which PRONOM lacks. */
const PUID = /^(?:info:pronom\/)?((?:x-)?fmt|local)[/_](\d+)$/i;
const EXAMPLE = 'write one as fmt/10, or several as fmt/10:x-fmt/392:';

/**
 * The PRONOM identifiers in a list, in order and with repeats, each spelt like `fmt/10`.
 * Also reads `fmt_10` and `info:pronom/fmt/10`, in any letter case, with colons, commas or white
 * space between them.
 */
export function parsePuids(text: string): string[] {
  const items = text.match(ITEM);
  if (items === null) throw new InputError(`no PUID is given; ${EXAMPLE}`);
  return items.map((item) => {
    if (!PUID.test(item)) throw new InputError(`${quoted(item)} is not a PUID; ${EXAMPLE}`);
    return item.replace(PUID, '$1/$2').toLowerCase();
  });
}
