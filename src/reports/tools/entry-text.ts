import { printable, table } from '../../io/table';
import {
  titleOf,
  type Entry,
  type Environment,
  type FileSet,
  type Tool,
} from '../../registry/entry';

type Line = readonly [label: string, value: string | undefined];

function formats(sets: readonly FileSet[]): string {
  return sets
    .map((set) => set.map(({ puid, optional }) => (optional ? `[${puid}]` : puid)).join(' + '))
    .join(', ');
}

export function entriesText(entries: readonly Entry[]): string {
  if (entries.length === 0) return 'No entries.\n';
  return table(
    ['id', 'kind', 'title', 'input', 'output'],
    entries.map((it) => [it.id, it.kind, titleOf(it), formats(it.inputs), formats(it.outputs)]),
  );
}

export function environmentText(environment: Environment): string {
  return Object.entries(environment)
    .map(([name, settings = []]) => {
      const values = settings.map(({ value, unit }) => (unit ? `${value} ${unit}` : value));
      return `${name} ${values.join(', ')}`;
    })
    .join('; ');
}

function toolLines(tool: Tool): Line[] {
  return [
    ['PUID', tool.puid],
    ['Other names', tool.names.slice(1).join(', ')],
    ['Interfaces', tool.interfaces.join(', ')],
    ['Licence', tool.licence],
    ...tool.hostEnvironments.map((each): Line => ['Needs', environmentText(each)]),
    ...tool.targetEnvironments.map((each): Line => ['Offers', environmentText(each)]),
  ];
}

export function entryText(entry: Entry): string {
  const { suppliedBy, suppliedAt, lastModifiedBy, lastModifiedAt } = entry.provenance;
  const particular: Line[] =
    entry.kind === 'pathway'
      ? [
          ['Status', entry.status],
          ...Object.entries(entry.rating ?? {}).map((pair): Line => ['Rating', pair.join(': ')]),
          ...entry.steps.map((step): Line => ['Step', `${titleOf(step)} (${step.kind})`]),
        ]
      : toolLines(entry);
  const lines: Line[] = [
    ['Id', entry.id],
    ['Kind', entry.kind],
    ['Description', entry.description],
    ['Input', formats(entry.inputs)],
    ['Output', formats(entry.outputs)],
    ...particular,
    ['Supplied', `${suppliedAt} by ${suppliedBy}`],
    ['Last modified', `${lastModifiedAt} by ${lastModifiedBy}`],
  ];
  const shown = lines.flatMap(([label, value]) => (value ? `  ${label.padEnd(15)}${value}` : []));
  return [titleOf(entry), ...shown].map((line) => `${printable(line)}\n`).join('');
}
