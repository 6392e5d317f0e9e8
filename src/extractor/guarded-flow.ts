import { drain, type Flow } from '../io/flow';
import { rasterFlowOf, rasterBytes, type RasterFlow } from '../xcl/samples';
import type { Digest } from './fields';
import type { Content, FoundPart, Part, Reading } from './reader';

/** Flows that have been read to their end, and so are known to be whole. */
const sound = new WeakSet<Flow>();

/**
 * A reader's content as a flow that keeps its word: it gives exactly its size, and only errors that
 * `blame` has worded.
 */
export function guardedContent(
  content: FoundPart['content'],
  blame: (error: unknown) => unknown,
): Content {
  if (content.kind === 'text' || content.kind === 'object') return content;
  const flow = 'bytes' in content ? rasterFlowOf(content) : content;
  if (flow.kind === 'image' && flow.size !== rasterBytes(flow)) {
    throw new Error(`${flow.size} bytes of samples do not fit the image's layout`);
  }
  if (flow.held) return flow;

  async function* checked(inner: Flow): AsyncGenerator<Uint8Array> {
    let size = 0;
    try {
      for await (const band of inner.bands()) {
        size += band.length;
        if (size > inner.size) break;
        yield band;
      }
    } catch (error) {
      throw blame(error);
    }
    if (size !== inner.size) throw new Error(`a reader gave ${size} bytes for ${inner.size}`);
    sound.add(guarded);
  }
  const { exact, surplus }: Partial<RasterFlow> = flow.kind === 'image' ? flow : {};
  let found: Promise<string | undefined> | undefined;
  const rethrow = (error: unknown): never => {
    throw blame(error);
  };
  const guarded = {
    ...flow,
    bands: () => checked(flow),
    ...(exact && { exact: { ...exact, bands: () => checked(exact) } }),
    ...(surplus && { surplus: () => (found ??= surplus().catch(rethrow)) }),
  };
  return guarded;
}

/** Decodes whatever nothing has read to its end, so that damage anywhere in a file is found. */
export async function readToEnd({ parts }: Reading): Promise<void> {
  for (const { content } of parts) {
    if ('bands' in content && !sound.has(content)) await drain(content);
  }
}

/** The value of `otherData` that a part's fields lack, since only decoding finds it. */
export async function surplusOf({ content }: Part): Promise<Digest[]> {
  const sha256 = content.kind === 'image' ? await content.surplus?.() : undefined;
  return sha256 ? [{ name: 'image data that is not shown', sha256 }] : [];
}
