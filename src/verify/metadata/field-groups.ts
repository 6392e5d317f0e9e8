import { clipped, counted, inWords } from '../../io/table';
import type { ObservedField } from '../check';
import type { FieldChange, Finding } from '../verification';
import { shown } from './compare-facts';
import { FIELD_GROUPS, fieldNamed, knownFieldIds, type FieldGroup } from './field-names';
import { dateInWords, exifInWords, isMeasure } from './field-values';

type GroupFinding = Pick<Finding, 'message' | 'group' | 'fields'>;

/** One change of one field, on however many pages. */
interface Change extends Omit<FieldChange, 'places'> {
  readonly group: FieldGroup;
  readonly places: Set<string>;
}

const LONGEST_VALUE = 1000;
/** A group's line names its fields when they are no more than this. */
const MOST_NAMED = 4;
/** Of more fields than that, the line names the first few, except in these groups of many. */
const ONLY_COUNTED: readonly FieldGroup[] = ['camera-settings', 'other'];
/** In a longer row of numbers, nobody finds the one that changed. */
const LONGEST_ROW = 8;

/** One finding for each group of fields, the gravest group first. */
export function groupFindings(observed: readonly ObservedField[]): GroupFinding[] {
  const changes = new Map<string, Change>();
  for (const field of observed) {
    const identity = JSON.stringify([field.key, field.source, field.target]);
    const change = changes.get(identity) ?? changeOf(field);
    changes.set(identity, change);
    const place = /^\w+ of (.*)/.exec(field.subject)?.[1];
    if (place !== undefined) change.places.add(place);
  }
  return Object.entries(FIELD_GROUPS).flatMap(([group, title]) => {
    const own = [...changes.values()].filter((each) => each.group === group);
    if (own.length === 0) return [];
    return { message: `${title}: ${whatOf(own)}${whereOf(own)}`, group, fields: own.map(listed) };
  });
}

/** The line for some of a group's fields, as a finding lists them. */
export function groupMessage(group: string, fields: readonly FieldChange[]): string {
  const changes = fields.map((field) => ({
    ...field,
    group: group as FieldGroup,
    places: new Set(field.places),
  }));
  const title = Object.entries(FIELD_GROUPS).find(([id]) => id === group)?.[1] ?? group;
  return `${title}: ${whatOf(changes)}${whereOf(changes)}`;
}

function changeOf({ key, label, source, target, copy }: ObservedField): Change {
  const field = fieldNamed(key, label);
  const name = copy ? `${field.name} in ${copy}` : field.name;
  const change = { ...field, name, source, target, places: new Set<string>() };
  const worded = (value: string): string =>
    (key.startsWith('exif:') ? exifInWords(field.id, value) : undefined) ??
    dateInWords(field.id, value) ??
    value;
  if (target === undefined) return { ...change, source: worded(source) };
  const [was, is] = [source, target].map(worded);
  // Rounding must not make two values look alike.
  return was === is ? change : changedItems({ ...change, source: was, target: is });
}

/** A change in a long row of numbers, cut down to the items that differ. */
function changedItems(change: Change): Change {
  const rows = [change.source, change.target ?? ''];
  const [was, is] = rows.map((row) => row.split(' '));
  if (was.length <= LONGEST_ROW || was.length !== is.length) return change;
  if (!rows.every((row) => /^[-\d./ ]+$/.test(row))) return change;
  const places = [...was.keys()].filter((n) => was[n] !== is[n]);
  const [source, target] = [was, is].map((row) => places.map((n) => row[n]).join(' '));
  const items = `item${places.length > 1 ? 's' : ''} ${someOf(places.map((n) => String(n + 1)))}`;
  return { ...change, name: `${items} of ${change.name}`, source, target };
}

function someOf(names: readonly string[]): string {
  if (names.length <= MOST_NAMED) return names.join(', ');
  const first = names.slice(0, MOST_NAMED - 1);
  return `${first.join(', ')} and ${inWords(names.length - first.length)} more`;
}

/** As in `"Smith" became "Smyth"`. Data that is known only by its digest is not shown. */
function told({ id, source, target }: Change): string {
  const isData = (value: string): boolean => id === 'photoshop-layers' || /^sha256:/.test(value);
  const written = (value: string, other?: string): string =>
    isMeasure(id, value) ? value : shown(value, other);
  if (target === undefined) return isData(source) ? 'lost' : `${written(source)} lost`;
  if ([source, target].some(isData)) return 'changed';
  return `${written(source, target)} became ${written(target, source)}`;
}

function listed({ id, name, source, target, places }: Change): FieldChange {
  return {
    id,
    name,
    source: clipped(source, LONGEST_VALUE),
    ...(target !== undefined && { target: clipped(target, LONGEST_VALUE) }),
    ...(places.size > 0 && { places: [...places] }),
  };
}

function whatOf(changes: readonly Change[]): string {
  const [first] = changes;
  if (changes.length === 1) return `${first.name} ${told(first)}`;
  const names = [...new Set(changes.map(({ name }) => name))];
  const altered = changes.filter(({ target }) => target !== undefined);
  if (names.length === 1) {
    return `${first.name}, ${fatesOf(changes.length, altered.length, 'value')}`;
  }
  const fates = fatesOf(names.length, new Set(altered.map(({ name }) => name)).size, 'field');
  if (names.length <= MOST_NAMED) return `${fates} (${names.join(', ')})`;
  return ONLY_COUNTED.includes(first.group) ? fates : `${fates} (${someOf(gravestFirst(changes))})`;
}

/** The names of the fields, in the order in which they are listed as known. */
function gravestFirst(changes: readonly Change[]): string[] {
  const ranks = new Map(knownFieldIds().map((id, n) => [id, n]));
  const rank = ({ id }: Change): number => ranks.get(id) ?? ranks.size;
  return [...new Set([...changes].sort((a, b) => rank(a) - rank(b)).map(({ name }) => name))];
}

function fatesOf(all: number, changed: number, noun: string): string {
  if (changed === 0 || changed === all) {
    return `${counted(all, noun)} ${changed === 0 ? 'lost' : 'changed'}`;
  }
  return `${counted(all - changed, noun)} lost and ${inWords(changed)} changed`;
}

function whereOf(changes: readonly Change[]): string {
  const places = [...new Set(changes.flatMap((each) => [...each.places]))];
  if (places.length === 0) return '';
  const partly = changes.some((each) => each.places.size === 0) ? ', some' : ',';
  const paged = places.every((each) => each.startsWith('page '));
  const where = places.length > 1 ? counted(places.length, paged ? 'page' : 'picture') : places[0];
  return `${partly} ${paged ? 'on' : 'in'} ${where}`;
}
