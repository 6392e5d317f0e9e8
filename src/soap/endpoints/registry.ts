import { InputError } from '../../errors';
import { LimitError } from '../../limits';
import { titleOf, type Entry } from '../../registry/entry';
import { findGaps } from '../../registry/gaps/gaps';
import { matchEmulators, meetingIds, type ToolMatch } from '../../registry/match/match';
import { findPathways, type FoundPathway } from '../../registry/pathways/pathways';
import { pathwaysNode } from '../../registry/pathways/ptdl';
import { Registry } from '../../registry/registry';
import { childNamed, childrenNamed, type Document, type XmlElement } from '../../xml/element';
import { leaf, type XmlNode } from '../../xml/node';
import { DOCUMENT_PARAMETERS, documentOf } from '../document-parameter';
import type { Call, Endpoint } from '../endpoint';
import { list, record, response } from '../response';
import { beginWrite } from '../writes';

export const endpoint: Endpoint = {
  ...DOCUMENT_PARAMETERS,
  schema: 'registry.xsd',
  operations: {
    Add: add,
    List: select,
    Show: show,
    Remove: remove,
    Pathways: pathways,
    Gaps: gaps,
    Match: match,
  },
};

function registryOf({ settings }: Call): Registry {
  return new Registry(settings.data);
}

/** Some toolkits send an empty element for a parameter that was not given. */
function textsOf(request: XmlElement, name: string): string[] {
  return childrenNamed(request, name).flatMap(({ text }) => text.trim() || []);
}

async function documentsOf(request: XmlElement, name: string, call: Call): Promise<Document[]> {
  const { limits } = call.settings;
  const parameters = childrenNamed(request, name);
  if (parameters.length > limits.maxTargets) throw new LimitError('maxTargets', limits);
  const documents: Document[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const role = parameters.length > 1 ? `${name} ${index + 1}` : name;
    documents.push(await documentOf(parameter, call, role));
  }
  return documents;
}

function entryNode(entry: Entry): XmlNode {
  return record('entry', { id: entry.id, kind: entry.kind, title: titleOf(entry) });
}

async function add(request: XmlElement, call: Call): Promise<XmlNode> {
  beginWrite(call);
  const { entries, warnings } = await registryOf(call).add(
    await documentsOf(request, 'document', call),
    { limits: call.settings.limits, by: textsOf(request, 'by').at(0) },
  );
  return response(
    request,
    entries.map(({ id, kind, title, outcome }) => record('entry', { id, kind, title, outcome })),
    list('warning', warnings),
  );
}

function select(request: XmlElement, call: Call): XmlNode {
  const snapshot = registryOf(call).snapshot();
  const given = (name: string): string | undefined => textsOf(request, name).at(0);
  const entries = snapshot.list({
    input: given('input'),
    output: given('output'),
    interface: given('interface'),
    licence: given('licence'),
    status: given('status'),
    rating: textsOf(request, 'rating'),
  });
  return response(request, entries.map(entryNode), snapshot.ptdl(entries.map(({ id }) => id)));
}

function show(request: XmlElement, call: Call): XmlNode {
  const id = request.children[0].text;
  const snapshot = registryOf(call).snapshot([id]);
  const entry = snapshot.get(id);
  return response(request, entryNode(entry), snapshot.ptdl([entry.id]));
}

function remove(request: XmlElement, call: Call): XmlNode {
  beginWrite(call);
  const removed = registryOf(call).remove(request.children.map(({ text }) => text));
  return response(request, removed.map(entryNode));
}

function pathways(request: XmlElement, call: Call): XmlNode {
  const snapshot = registryOf(call).snapshot();
  const bound = (name: string): number | undefined => textsOf(request, name).map(Number).at(0);
  const search = findPathways(snapshot, {
    from: textsOf(request, 'from'),
    to: childNamed(request, 'to')?.text ?? '',
    limit: bound('limit'),
    maxSteps: bound('maxSteps'),
  });
  return response(
    request,
    search.pathways.map(pathwayNode),
    leaf('pc:stoppedBy', search.stoppedBy),
    pathwaysNode(snapshot, search),
  );
}

function pathwayNode({ registered, length, steps, checkable }: FoundPathway): XmlNode {
  return record(
    'pathway',
    { registered, length },
    steps.map(({ id, kind, title, status, reads, writes, rating }) =>
      record(
        'step',
        { id, kind, title, status },
        list('reads', reads),
        list('writes', writes),
        rating && record('rating', rating),
      ),
    ),
    list('checkable', checkable),
  );
}

async function gaps(request: XmlElement, call: Call): Promise<XmlNode> {
  const puids = textsOf(request, 'puid');
  const exports = await documentsOf(request, 'export', call);
  if (puids.length + exports.length === 0) throw refusal('give a puid or an export', request);
  const to = textsOf(request, 'to');
  const { formats, counts } = await findGaps(registryOf(call), { puids, exports, to });
  return response(
    request,
    formats.map(({ puid, name, files, way }) => record('format', { puid, name, files, way })),
    counts && record('counts', counts),
  );
}

async function match(request: XmlElement, call: Call): Promise<XmlNode> {
  const given = [...textsOf(request, 'id'), ...(await documentsOf(request, 'tool', call))];
  if (given.length !== 1) throw refusal('give either an id or a tool', request);
  const snapshot = registryOf(call).snapshot();
  const warnings: string[] = [];
  const matches = await matchEmulators(snapshot, given[0], call.settings.limits, (warning) =>
    warnings.push(warning),
  );
  return response(
    request,
    matches.map(matchNode),
    list('warning', warnings),
    snapshot.ptdl(meetingIds(matches)),
  );
}

function matchNode({ name, statesNeeds, emulators }: ToolMatch): XmlNode {
  return record(
    'match',
    { name, statesNeeds },
    emulators.map(({ needs, ...emulator }) =>
      record(
        'emulator',
        emulator,
        needs.map(({ need, ...fields }) => record('need', { name: need, ...fields })),
      ),
    ),
  );
}

function refusal(reason: string, { line }: XmlElement): InputError {
  return new InputError(reason, { document: 'request', line });
}
