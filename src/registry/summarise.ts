import { collapsed } from '../io/white-space';
import { token, type XmlElement } from '../xml/element';
import { isExtension } from './copy-element';
import {
  SCALES,
  type Environment,
  type FileSet,
  type Pathway,
  type Rating,
  type Setting,
  type Tool,
} from './entry';

/** What searches need to know of a valid Pathway, MigrationTool or EmulationTool. */
export function summarise(element: XmlElement): Tool | Pathway {
  return element.name === 'Pathway' ? pathwayOf(element) : toolOf(element);
}

/** An extension may have the same local name. */
function parts(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter(
    (child) => child.name === name && child.namespace === element.namespace,
  );
}

function texts(element: XmlElement, name: string): string[] {
  return parts(element, name)
    .map(({ text }) => collapsed(text))
    .filter((text) => text !== '');
}

function pathwayOf(element: XmlElement): Pathway {
  const emulators = parts(element, 'EmulationTool').map(toolOf);
  const migrations = parts(element, 'MigrationTool').map(toolOf);
  return {
    kind: 'pathway',
    pathwayId: String(BigInt(token(element, 'id') ?? 0)),
    status: collapsed(token(element, 'status') ?? ''),
    description: texts(element, 'Description').at(0),
    rating: parts(element, 'Evaluation').map(ratingOf).at(0),
    inputs: migrations.at(0)?.inputs ?? emulators.flatMap(({ inputs }) => inputs),
    outputs: migrations.at(-1)?.outputs ?? [],
    steps: [...emulators, ...migrations],
  };
}

function ratingOf(evaluation: XmlElement): Rating {
  return Object.fromEntries(
    Object.keys(SCALES).map((name) => [
      name,
      texts(evaluation, name[0].toUpperCase() + name.slice(1))[0],
    ]),
  ) as Rating;
}

function toolOf(element: XmlElement): Tool {
  const [info] = parts(element, 'GeneralInfo');
  return {
    kind: element.name === 'MigrationTool' ? 'migration' : 'emulation',
    puid: token(element, 'id'),
    names: texts(info, 'Name'),
    version: texts(info, 'Version').at(0),
    description: texts(info, 'Description').at(0),
    inputs: parts(info, 'InputFormat').map(fileSetOf),
    outputs: parts(element, 'OutputFormat').map(fileSetOf),
    interfaces: texts(info, 'InterfaceType'),
    licence: texts(info, 'License').at(0),
    hostEnvironments: parts(element, 'HostEnvironment').map(environmentOf),
    targetEnvironments: parts(element, 'TargetEnvironment').map(environmentOf),
  };
}

function fileSetOf(set: XmlElement): FileSet {
  return parts(set, 'File').map((file) => ({
    puid: token(file, 'type') ?? '',
    optional: /^(true|1|yes)$/i.test(token(file, 'optional') ?? ''),
  }));
}

function environmentOf(element: XmlElement): Environment {
  const settings: Record<string, Setting[]> = {};
  for (const field of element.children.filter((child) => !isExtension(child))) {
    (settings[field.name] ??= []).push(
      field.children.length > 0
        ? { value: texts(field, 'Amount')[0], unit: texts(field, 'Unit')[0] }
        : { value: collapsed(field.text) },
    );
  }
  return settings;
}
