import { InputError, quoted } from '../../errors';
import type { ExtractOptions } from '../../extractor/extract';
import type { Description } from '../../xcl/description';
import { xcdlNode } from '../../xcl/write-xcdl';
import { memoryBytes, type Bytes } from '../../io/bytes';
import { childNamed, childrenNamed, type ByteDocument, type XmlElement } from '../../xml/element';
import { streamXml } from '../../xml/write';
import type { Call } from '../endpoint';
import { bodyBytes, spool } from '../scratch';
import { extensionUri } from './namespaces';
import { extractOrFallBack } from './xcel-fallback';

/** The files that the built-in readers take, as the 2010 services name formats. */
export const FILE_FORMATS = `jpeg jpg tiff tif gif png bmp pdf jp2 j2k pbm pgm ppm pnm pam pcx tga
  psd xbm xpm wav aif aiff aifc flac docx odt htm html txt eml`
  .split(/\s+/)
  .map(extensionUri);

export const EXTRACTION_PARAMETERS = [
  { name: 'disableNormDataInXCDL', value: '-n', description: 'Leaves out the normData.' },
  {
    name: 'enableRawDataInXCDL',
    value: '-r',
    description: "With an XCEL, gives each value's bytes too.",
  },
  {
    name: 'optionalXCELString',
    value: '',
    description: 'The text of an XCEL to read the file by.',
  },
] as const;

/** What the parameters of a Characterise or Migrate request ask for. */
export function extractionOptions(request: XmlElement, { settings }: Call): ExtractOptions {
  const given = new Map(
    childrenNamed(request, 'parameters').map((parameter) =>
      ['name', 'value'].map((part) => childNamed(parameter, part)?.text.trim() ?? ''),
    ) as [string, string][],
  );
  const isSet = ({ name, value }: (typeof EXTRACTION_PARAMETERS)[0 | 1]): boolean => {
    const text = given.get(name) ?? 'false';
    if (![value, '', 'true', 'false'].includes(text.toLowerCase())) {
      throw new InputError(`the parameter ${name} takes ${value}, not ${quoted(text)}`);
    }
    return text.toLowerCase() !== 'false';
  };
  const [withoutNormData, withRawData, { name }] = EXTRACTION_PARAMETERS;
  const xcel = given.get(name);
  return {
    limits: settings.limits,
    normData: !isSet(withoutNormData),
    rawData: isSet(withRawData),
    xcel: xcel ? { name, bytes: memoryBytes(Buffer.from(xcel)), charset: 'utf-8' } : undefined,
  };
}

/** A description as XCDL, in the call's scratch space. */
export async function spooledXcdl(description: Description, { scratch }: Call): Promise<Bytes> {
  const chunks = streamXml(xcdlNode(description), { indent: true });
  return bodyBytes(await spool(chunks, scratch), 'result');
}

/** The XCDL of the 2008 extractors, for which an empty XCEL is none. They have no report to warn in. */
export async function extract2008(
  file: ByteDocument,
  xcel: ByteDocument | undefined,
  call: Call,
): Promise<Iterable<Uint8Array>> {
  const options = { limits: call.settings.limits, xcel: xcel?.bytes.size ? xcel : undefined };
  const { description } = await extractOrFallBack(file, options);
  return (await spooledXcdl(description, call)).chunks();
}
