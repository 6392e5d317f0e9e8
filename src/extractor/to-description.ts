import { createHash } from 'node:crypto';
import { collect, heldFlow, type Flow } from '../io/flow';
import { findFormat, findProperty, type CatalogueFormat } from '../xcl/catalogue';
import type {
  DataRef,
  Description,
  NormData,
  Property,
  PropertySet,
  Range,
  ValueSet,
  XclObject,
} from '../xcl/description';
import { asNormData } from '../xcl/description';
import { layoutLabel, type RasterShape } from '../xcl/samples';
import { mergeFields, valuesOf, type Fields, type Value } from './fields';
import { readToEnd, surplusOf } from './guarded-flow';
import type { Part, Reading, Text } from './reader';
import { renderingDigests } from './rendering-digests';
import type { SourceFile } from './source-file';
import { labelledValue } from './values';

/** So much of a file's samples is kept when it is proved, which spares decoding them again. */
const KEPT_BYTES = 32 * 1024 * 1024;

/** Gives what a reader found its XCDL names, types and ids. Its samples are left to flow. */
export async function toDescription(reading: Reading): Promise<Description> {
  const parts: Part[] = [];
  for (const part of reading.parts) {
    parts.push({ ...part, fields: { ...part.fields, ...(await digestsOf(part)) } });
  }
  const described = (found: readonly Part[]): Description => ({
    ...outlineOf({ ...reading, parts: found }),
    readToEnd: () => readToEnd(reading),
  });
  async function completed(): Promise<Description | undefined> {
    const whole: Part[] = [];
    for (const part of parts) {
      const otherData = await surplusOf(part);
      const fields = otherData.length > 0 && mergeFields(part.fields, { otherData });
      whole.push(fields ? { ...part, fields } : part);
    }
    return whole.some((part, n) => part !== parts[n]) ? described(whole) : undefined;
  }
  return { ...described(parts), completed };
}

/** The same with every property, which may take a decoding. */
export async function toCompleteDescription(reading: Reading): Promise<Description> {
  const description = await toDescription(reading);
  return (await description.completed?.()) ?? description;
}

/** The same for a file that has been decoded to its end, and so is known to be whole. */
export async function toProvedDescription(
  reading: Reading,
  file: SourceFile,
): Promise<Description> {
  let room = KEPT_BYTES;
  const parts: Part[] = [];
  for (const part of reading.parts) {
    const { content } = part;
    if ('bands' in content && content.size <= room) {
      room -= content.size;
      const held = await collect(content, (length) => file.hold(length));
      parts.push({ ...part, content: { ...content, ...heldFlow(held) } });
    } else parts.push(part);
  }
  const description = await toDescription({ ...reading, parts });
  await readToEnd(reading);
  const { format, objects } = (await description.completed?.()) ?? description;
  return { format, objects };
}

/** What a part shows beyond its normData. */
async function digestsOf({ content }: Part): Promise<Fields> {
  if (content.kind === 'image' && content.exact) {
    return { exactSamplesDigest: await digestOf(content.exact) };
  }
  if (content.kind !== 'text' || !content.pages) return {};
  return { pageRendering: await renderingDigests(content.pages) };
}

async function digestOf(flow: Flow): Promise<string> {
  const hash = createHash('sha256');
  for await (const band of flow.bands()) hash.update(band);
  return hash.digest('hex');
}

/** A description without the properties that take decoding. */
function outlineOf({
  puid,
  version,
  parts,
}: Reading): Required<Pick<Description, 'format' | 'objects'>> {
  const format = findFormat(puid);
  if (!format) throw new Error(`no file in data/formats has the PUID ${puid}`);
  const identity = { formatPuid: puid, formatVersion: version };
  return {
    format: { name: format.name, puid, version },
    objects: parts.map((part, index) =>
      toObject(part, index + 1, format, index === 0 ? identity : {}),
    ),
  };
}

interface OpenValueSet extends ValueSet {
  readonly dataRefs: DataRef[];
}

function toObject(part: Part, number: number, format: CatalogueFormat, more: Fields): XclObject {
  const { content } = part;
  const properties = new Map<string, Property & { valueSets: OpenValueSet[] }>();
  let count = 0;

  function add(name: string, value: Value): OpenValueSet {
    const known = format.properties.find((each) => each.name === name) ?? findProperty(name);
    if (!known) throw new Error(`data/properties does not define ${name}`);
    const property = properties.get(name) ?? { name, id: known.id, valueSets: [] };
    properties.set(name, property);
    const link = typeof value === 'object' && 'part' in value;
    const valueSet = {
      id: `v${number}_${++count}`,
      values: link ? [] : [labelledValue(value, known)],
      objectRef: link ? `.:o${value.part + 1}` : undefined,
      dataRefs: [],
    };
    property.valueSets.push(valueSet);
    return valueSet;
  }

  const own = content.kind === 'image' ? { ...part.fields, ...rasterFields(content) } : part.fields;
  for (const [name, field] of Object.entries(mergeFields(own, more))) {
    for (const value of valuesOf(field)) add(name, value).dataRefs.push({ scope: 'global' });
  }
  const id = `nd${number}`;
  const propertySets = content.kind === 'text' ? propertySetsOf(content, id, add) : [];
  return {
    id: `o${number}`,
    normData: [normDataOf(content, id)],
    properties: [...properties.values()],
    propertySets,
  };
}

function normDataOf(content: Part['content'], id: string): NormData {
  if (content.kind === 'text') return { id, type: 'text', bytes: Buffer.from(content.text) };
  if (content.kind === 'object') return { id, type: 'object', bytes: content.bytes };
  return { id, type: content.kind, ...asNormData(content), samples: content };
}

function rasterFields(shape: RasterShape): Fields {
  return { imageWidth: shape.width, imageHeight: shape.height, normDataLayout: layoutLabel(shape) };
}

/** One property set for each combination of fields, and one value set for each distinct value. */
function propertySetsOf(
  { text, spans = [] }: Text,
  normDataId: string,
  add: (name: string, value: Value) => OpenValueSet,
): PropertySet[] {
  const offsetOf = characterOffsets(text);
  const valueSets = new Map<string, OpenValueSet>();
  const sets = new Map<string, PropertySet & { ranges: Range[] }>();
  for (const { begin, end, fields } of spans) {
    const members = Object.entries(fields).flatMap(([name, field]) =>
      valuesOf(field).map((value) => {
        const key = JSON.stringify([name, value], (_, each: unknown) =>
          typeof each === 'bigint' ? String(each) : each,
        );
        const valueSet = valueSets.get(key) ?? add(name, value);
        valueSets.set(key, valueSet);
        return { name, valueSet };
      }),
    );
    if (members.length === 0) continue;
    const key = members.map(({ valueSet }) => valueSet.id).join();
    let set = sets.get(key);
    if (!set) {
      const id = `${normDataId}_s${sets.size + 1}`;
      const named = members.map(({ name, valueSet }) => ({ name, valueSetId: valueSet.id }));
      sets.set(key, (set = { id, members: named, ranges: [] }));
      for (const { valueSet } of members) {
        valueSet.dataRefs.push({ scope: 'normSpecific', propertySetId: id });
      }
    }
    set.ranges.push({ begin: offsetOf(begin), end: offsetOf(end) - 1, normDataId });
  }
  return [...sets.values()];
}

/** XCDL counts characters, and a JavaScript string counts some of them twice. */
function characterOffsets(text: string): (index: number) => number {
  if (!/[\u{10000}-\u{10ffff}]/u.test(text)) return (index) => index;
  const offsets = new Uint32Array(text.length + 1);
  for (let at = 0; at < text.length; at++) {
    offsets[at + 1] = offsets[at] + ((text.codePointAt(at) ?? 0) > 0xffff ? 0 : 1);
  }
  return (index) => offsets[index];
}
