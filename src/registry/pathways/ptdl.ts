import { leaf, node, type XmlNode } from '../../xml/node';
import type { FoundPathway, PathwaySearch, PathwayStep } from './pathways';
import type { Snapshot } from '../snapshot';

const SUPPLIER = 'planets-comparator';

/**
 * The pathways as a valid PTDL document, in their order. A registered one is given as it is
 * stored. A chain has the status `proposed`, and a number that no other in the document has.
 */
export function pathwaysNode(
  snapshot: Snapshot,
  { pathways }: PathwaySearch,
  now: Date = new Date(),
): XmlNode {
  const ids = new Set(pathways.flatMap(({ steps }) => steps.map(({ id }) => id)));
  const stored = new Map([...ids].map((id) => [id, snapshot.element(id)]));
  const elementOf = ({ id }: PathwayStep): XmlNode => stored.get(id) as XmlNode;
  const taken = new Set([...stored.values()].map(({ attributes }) => Number(attributes.id)));
  let number = 0;
  const elements = pathways.map((pathway) => {
    if (pathway.registered) return elementOf(pathway.steps[0]);
    do number++;
    while (taken.has(number));
    const tools = pathway.steps.flatMap((step) =>
      step.kind === 'pathway' ? toolsOf(elementOf(step)) : usedOnce(elementOf(step), step),
    );
    return node(
      'Pathway',
      { id: number, status: 'proposed' },
      leaf('Description', descriptionOf(pathway)),
      tools.filter(({ name }) => name === 'EmulationTool'),
      tools.filter(({ name }) => name === 'MigrationTool'),
      node(
        'Source',
        {},
        ['Supplied', 'LastModified'].map((event) => [
          node(`${event}By`, {}, leaf('Name', SUPPLIER)),
          leaf(`${event}At`, now.toISOString()),
        ]),
      ),
    );
  });
  return node('ptdl', { version: '1.1' }, elements);
}

function descriptionOf({ steps, checkable }: FoundPathway): string {
  const route = steps.map(
    ({ title, reads, writes }) => `${reads.join(' + ')} to ${writes.join(' + ')} by ${title}`,
  );
  return `${route.join(', then ')}. Checkable from end to end: ${checkable.join(', ') || 'nothing'}.`;
}

function elementsOf({ children }: XmlNode): XmlNode[] {
  return children.filter((child) => typeof child !== 'string' && 'name' in child);
}

/** A pathway's tools, with the namespaces that it declared for them. */
function toolsOf(pathway: XmlNode): XmlNode[] {
  const declared = Object.fromEntries(
    Object.entries(pathway.attributes).filter(([name]) => name.startsWith('xmlns:')),
  );
  return elementsOf(pathway).map((tool) => ({
    ...tool,
    attributes: { ...declared, ...tool.attributes },
  }));
}

/** PTDL describes a tool in a pathway with only the input and output of that use. */
function usedOnce(tool: XmlNode, { reads, writes }: PathwayStep): XmlNode {
  const children = elementsOf(withOneSet(tool, 'OutputFormat', writes)).map((child) =>
    child.name === 'GeneralInfo' ? withOneSet(child, 'InputFormat', reads) : child,
  );
  return { ...tool, children };
}

function withOneSet(parent: XmlNode, name: string, puids: readonly string[]): XmlNode {
  const typeOf = ({ attributes }: XmlNode): string => String(attributes.type).trim();
  const used = elementsOf(parent).find(
    (set) =>
      set.name === name &&
      puids.every((puid) => elementsOf(set).some((file) => typeOf(file) === puid)),
  );
  const children = elementsOf(parent).flatMap((child) => {
    if (child !== used) return child.name === name ? [] : child;
    const files = elementsOf(child)
      .filter((file) => puids.includes(typeOf(file)))
      .map((file) => ({ ...file, attributes: { ...file.attributes, optional: 'false' } }));
    return { ...child, children: files };
  });
  return { ...parent, children };
}
