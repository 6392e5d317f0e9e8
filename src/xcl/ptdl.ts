import { InputError } from '../errors';
import { childNamed, childrenNamed, token, type Document, type XmlElement } from '../xml/element';
import { openDocument, type ReadOptions } from './documents';

/** A tool as a comparison or an FPM request needs to know it. */
export interface Tool {
  readonly name: string;
  readonly version?: string;
  /** Its PRONOM software id. */
  readonly id?: string;
  /** The PUIDs of the formats that it reads, then of those that it writes. */
  readonly formats: readonly string[];
}

/** Reads the tools of a PTDL document in order, those inside pathways too. */
export async function readTools(document: Document, options: ReadOptions): Promise<Tool[]> {
  const { root } = await openDocument(document, ['PTDL'], options);
  const tools = root.children
    .flatMap((child) => (child.name === 'Pathway' ? child.children : [child]))
    .filter(({ name }) => name === 'MigrationTool' || name === 'EmulationTool');
  if (tools.length === 0) {
    throw new InputError('the PTDL describes no tool', {
      document: document.name,
      line: root.line,
    });
  }
  return tools.map(readTool);
}

function readTool(tool: XmlElement): Tool {
  const info = childNamed(tool, 'GeneralInfo') ?? tool;
  const id = token(tool, 'id');
  return {
    name: childNamed(info, 'Name')?.text.trim() ?? id ?? 'unnamed tool',
    version: childNamed(info, 'Version')?.text.trim(),
    id,
    formats: [...childrenNamed(info, 'InputFormat'), ...childrenNamed(tool, 'OutputFormat')]
      .flatMap((set) => childrenNamed(set, 'File'))
      .flatMap((file) => token(file, 'type') ?? []),
  };
}
