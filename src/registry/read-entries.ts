import { createHash } from 'node:crypto';
import { InputError, quoted, type Place } from '../errors';
import type { Limits } from '../limits';
import { openDocument } from '../xcl/documents';
import type { Document, XmlElement } from '../xml/element';
import type { XmlNode } from '../xml/node';
import { parseXml } from '../xml/parse';
import { copyElement, isExtension } from './copy-element';
import { titleOf, type FileSet, type Pathway, type Tool } from './entry';
import { contentOf } from './provenance';
import { summarise } from './summarise';

/** A tool or pathway on its way into the registry. */
export interface Submission {
  readonly id: string;
  /** The SHA-256 that the id is the start of. */
  readonly identity: string;
  readonly item: Tool | Pathway;
  readonly element: XmlNode;
  readonly place: Place;
}

const MISNAMED = /^Processor(Minimum|Recommended)$/;
const ENVIRONMENT_START = [
  'OperatingSystem',
  'ServicePack',
  'ProcessorType',
  'ProcessorSpeedMinimum',
  'ProcessorSpeedRecommended',
];

/** Reads and validates every document before anything is stored. */
export async function readEntries(
  documents: readonly Document[],
  limits: Limits,
): Promise<{ submissions: Submission[]; warnings: string[] }> {
  const submissions: Submission[] = [];
  const warnings: string[] = [];
  for (const document of documents) {
    const { name } = document;
    const warn = (line: number, message: string): void => {
      warnings.push(`${name}, line ${line}: ${message}`);
    };
    const parsed =
      'root' in document ? document.root : await parseXml(document, { limits, keepsOrder: true });
    const { root } = await openDocument({ name, root: mended(parsed, warn) }, ['PTDL'], { limits });
    if (root.children.length === 0) warn(root.line, 'it describes no tool or pathway');
    for (const child of root.children) {
      const [item, element] = [summarise(child), copyElement(child, name)];
      const identity = createHash('sha256').update(identityOf(item, element)).digest('hex');
      const place = { document: name, line: child.line };
      submissions.push({ id: identity.slice(0, 12), identity, item, element, place });
    }
  }
  refuseRivals(submissions);
  return { submissions, warnings };
}

/** Puts right the mistake of the PTDL report's own example, which others have copied. */
function mended(element: XmlElement, warn: (line: number, message: string) => void): XmlElement {
  if (/^(ptdl|Pathway|MigrationTool|EmulationTool)$/.test(element.name)) {
    return { ...element, children: element.children.map((child) => mended(child, warn)) };
  }
  const misnamed = (child: XmlElement): boolean =>
    MISNAMED.test(child.name) && child.namespace === element.namespace;
  const first = /^(Host|Target)Environment$/.test(element.name) && element.children.find(misnamed);
  if (!first) return element;
  warn(
    first.line,
    'PTDL has no ProcessorMinimum or ProcessorRecommended. To mend the file, rename them ' +
      'ProcessorSpeedMinimum and ProcessorSpeedRecommended, and move them before MemoryMinimum. ' +
      'The registry keeps them that way',
  );
  const rank = (child: XmlElement): number => {
    const at = isExtension(child) ? -1 : ENVIRONMENT_START.indexOf(child.name);
    return at < 0 ? ENVIRONMENT_START.length : at;
  };
  const children = element.children.map((child) =>
    misnamed(child) ? { ...child, name: child.name.replace(MISNAMED, 'ProcessorSpeed$1') } : child,
  );
  return { ...element, children: children.sort((a, b) => rank(a) - rank(b)) };
}

/**
 * What makes two descriptions describe one thing. Writers make up PUIDs and pathway ids, so
 * neither is enough. Ids follow from this, and a backup holds none: it must never change.
 */
function identityOf(item: Tool | Pathway, element: XmlNode): string {
  const tools = item.kind === 'pathway' ? item.steps : [item];
  if (tools.length === 0 || tools.some(({ names }) => names.length === 0)) {
    return JSON.stringify([item.kind, contentOf(element)]);
  }
  const named = ({ kind, puid = '', names, version = '' }: Tool): string[] =>
    [kind, puid, names[0], version].map((text) => text.normalize().toLowerCase());
  if (item.kind !== 'pathway') return JSON.stringify(named(item));
  const formats = (sets: readonly FileSet[]): string[] =>
    sets.flatMap((set) => set.map(({ puid }) => puid)).sort();
  const steps = tools.map((tool) => [named(tool), formats(tool.inputs), formats(tool.outputs)]);
  return JSON.stringify([item.kind, item.pathwayId, steps]);
}

/** One request must not overwrite its own entries. */
function refuseRivals(submissions: readonly Submission[]): void {
  const seen = new Map<string, Submission>();
  for (const submission of submissions) {
    const rival = seen.get(submission.identity);
    if (rival && contentOf(rival.element) !== contentOf(submission.element)) {
      throw new InputError(
        `${quoted(titleOf(submission.item))} is described differently in ${rival.place.document}, ` +
          `line ${rival.place.line}: keep one, or give each its own name, version or id`,
        submission.place,
      );
    }
    seen.set(submission.identity, submission);
  }
}
