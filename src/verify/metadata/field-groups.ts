import { clipped, counted, inWords } from '../../io/table';
import type { ObservedField } from '../check';
import type { FieldChange, Finding } from '../verification';
import { shown } from './compare-facts';
import { FIELD_GROUPS, fieldNamed, type FieldGroup } from './field-names';
import { exifInWords } from './field-values';

type GroupFinding = Pick<Finding, 'message' | 'group' | 'fields'>;

/** One change of one field, on however many pages. */
interface Change extends Omit<FieldChange, 'places'> {
  readonly group: FieldGroup;
  /** As in `"Smith" became "Smyth"`. */
  readonly told: string;
  readonly places: Set<string>;
}

const LONGEST_VALUE = 1000;
/** A group's line names its fields when they are no more than this. */
const MOST_NAMED = 4;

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
  const changes = fields.map(({ places, ...field }) => {
    const { source, target } = field;
    const told =
      target === undefined
        ? `${shown(source)} lost`
        : `${shown(source, target)} became ${shown(target, source)}`;
    return { ...field, group: group as FieldGroup, told, places: new Set(places) };
  });
  const title = Object.entries(FIELD_GROUPS).find(([id]) => id === group)?.[1] ?? group;
  return `${title}: ${whatOf(changes)}${whereOf(changes)}`;
}

function changeOf({ key, label, source, target }: ObservedField): Change {
  const field = fieldNamed(key, label);
  const [was, is] = [source, target].map((value) =>
    value !== undefined && key.startsWith('exif:') ? exifInWords(field.id, value) : undefined,
  );
  const places = new Set<string>();
  if (target === undefined) {
    return { ...field, source: was ?? source, told: `${was ?? shown(source)} lost`, places };
  }
  // Rounding must not make two values look alike.
  if (was !== undefined && is !== undefined && was !== is) {
    return { ...field, source: was, target: is, told: `${was} became ${is}`, places };
  }
  const told = `${shown(source, target)} became ${shown(target, source)}`;
  return { ...field, source, target, told, places };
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
  if (changes.length === 1) return `${first.name} ${first.told}`;
  const names = [...new Set(changes.map(({ name }) => name))];
  const altered = changes.filter(({ target }) => target !== undefined);
  if (names.length === 1) {
    return `${first.name}, ${fatesOf(changes.length, altered.length, 'value')}`;
  }
  const fates = fatesOf(names.length, new Set(altered.map(({ name }) => name)).size, 'field');
  return names.length > MOST_NAMED ? fates : `${fates} (${names.join(', ')})`;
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
