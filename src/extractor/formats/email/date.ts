const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const ZONES = new Map(
  Object.entries({
    ut: 0,
    utc: 0,
    gmt: 0,
    z: 0,
    edt: 4,
    est: 5,
    cdt: 5,
    cst: 6,
    mdt: 6,
    mst: 7,
    pdt: 7,
    pst: 8,
  }),
);
const DATE =
  /^(?:[a-z]{3} ?,? ?)?(\d\d?) ([a-z]{3}) (\d{2,4}) (\d\d?):(\d\d)(?::(\d\d))? ([+-]\d\d[0-5]\d|[a-z]+)(?: ?\([^()]*\))?$/;

/** An RFC 5322 date in ISO 8601, with its own offset. Undefined for anything else. */
export function isoDate(text: string): string | undefined {
  const match = DATE.exec(text.trim().toLowerCase());
  if (!match) return undefined;
  const [, day, month, digits, hour, minute, second = '00', zone] = match;
  const short = Number(digits);
  const year = digits.length === 4 ? short : short + (short < 50 ? 2000 : 1900);
  const date = `${year}-${two(MONTHS.indexOf(month) + 1)}-${two(day)}`;
  const local = `${date}T${two(hour)}:${minute}:${second}`;
  const parsed = new Date(`${local}Z`);
  if (Number.isNaN(parsed.getTime()) || !parsed.toISOString().startsWith(local)) return undefined;
  if (/\d/.test(zone)) return `${local}${zone.slice(0, 3)}:${zone.slice(3)}`;
  const behind = ZONES.get(zone);
  return behind === undefined ? undefined : `${local}${behind ? '-' : '+'}${two(behind)}:00`;
}

function two(value: string | number): string {
  return String(value).padStart(2, '0');
}
