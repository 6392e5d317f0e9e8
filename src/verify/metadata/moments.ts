interface Moment {
  /** The digits of the local time from the year on, as far as they are given. */
  readonly digits: string;
  /** Of a second. */
  readonly fraction: number;
  /** In minutes. */
  readonly offset?: number;
}

const NUMERIC =
  /^(\d{4})(?:[-:/]?(\d\d)(?:[-:/]?(\d\d)(?:[T ](\d\d):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|GMT|[+-]\d\d:?\d\d)?)?)?)?$/;
const WRITTEN =
  /^(?:\w{3},? )?(\d\d?) (\w{3}) (\d{4})(?: (\d\d:\d\d(?::\d\d)?)(?: (GMT|UTC?|[+-]\d{4}))?)?$/;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** The first month, the first day and midnight, behind any year. */
const PADDING = '00000101000000';
/** libtiff passes the seconds of a GPS time through a 32-bit float. */
const SMALLEST_STEP = 1e-5;

function momentOf(text: string): Moment | undefined {
  const found = NUMERIC.exec(text.replace(WRITTEN, numeric));
  if (!found) return undefined;
  const zone = found
    .at(8)
    ?.replace(':', '')
    .replace(/^[A-Z]+$/, '+0000');
  const digits = found.slice(1, 7).join('');
  // IPTC writes an unknown month or day as 00.
  const known = /^(\d{4}|\d{6})(?:00)+$/.exec(digits)?.[1];
  if (known) return { digits: known, fraction: 0 };
  return {
    digits: digits.length === 12 ? `${digits}00` : digits,
    fraction: Number(`.${found.at(7) ?? 0}`),
    offset: zone ? Number(zone.slice(0, 3)) * 60 + Number(zone[0] + zone.slice(3)) : undefined,
  };
}

/** RFC 1123, which PNG recommends, as ISO 8601. */
function numeric(whole: string, ...[day, name, year, time, zone]: (string | undefined)[]): string {
  const month = MONTHS.indexOf(name?.toLowerCase() ?? '') + 1;
  if (month === 0) return whole;
  const date = [year, String(month).padStart(2, '0'), day?.padStart(2, '0')].join('-');
  return time ? `${date}T${time}${zone?.replace(/^[A-Z]+$/, 'Z') ?? ''}` : date;
}

function instantOf({ digits, offset = 0 }: Moment): number {
  const local = digits.replace(/(....)(..)(..)(..)(..)(..)/, '$1-$2-$3T$4:$5:$6Z');
  return Date.parse(local) - offset * 60_000;
}

/** A moment in the extended form of ISO 8601, as exactly as it is given. */
export function isoMoment(text: string): string | undefined {
  const found = NUMERIC.exec(text.replace(WRITTEN, numeric));
  if (!found || Number(found[2]) > 12) return undefined;
  const marks = ['', '-', '-', 'T', ':', ':', '.'];
  const local = marks.map((mark, n) => (found[n + 1] ? mark + found[n + 1] : '')).join('');
  return local + (found.at(8) ?? '').replace(/^[A-Z]+$/, 'Z').replace(/(\d\d)(\d\d)/, '$1:$2');
}

/**
 * Whether the target says the source's moment, at least as exactly. A time without a zone stands
 * for UTC, as in ODF, and for no other zone.
 */
export function sameMoment(source: string, target: string): boolean {
  const [a, b] = [momentOf(source), momentOf(target)];
  if (!a || !b) return false;
  if (a.fraction > 0 && Math.abs(a.fraction - b.fraction) > SMALLEST_STEP) return false;
  if (a.offset === undefined) return b.digits.startsWith(a.digits);
  return (b.offset !== undefined || a.offset === 0) && instantOf(a) === instantOf(b);
}

/** Whether a date goes on to a month, a day or a time where another stops. */
export function isMoreExact(date: string, other: string): boolean {
  const [a, b] = [momentOf(date), momentOf(other)];
  return !!a && !!b && a.digits.length > b.digits.length && a.digits.startsWith(b.digits);
}

/** Whether every digit of a date is another's, or else the padding that is allowed. */
export function followsFrom(date: string, other: string, mayBePadded: boolean): boolean {
  const [a, b] = [momentOf(date), momentOf(other)];
  if (!a || !b) return false;
  const digits = mayBePadded ? b.digits + PADDING.slice(b.digits.length) : b.digits;
  return digits.startsWith(a.digits) || (b.offset !== undefined && sameMoment(other, date));
}
