import { quoted } from '../../errors';
import { validateDocument, type DocumentKind } from '../../xcl/documents';
import { childNamed, token, type XmlElement } from '../../xml/element';
import { leaf, node, type Content, type XmlNode } from '../../xml/node';
import type { Call, Endpoint } from '../endpoint';
import { describeService } from '../historic/describe-service';
import { digitalObject } from '../historic/digital-object';
import { extensionUri } from '../historic/namespaces';
import { reportNode, requiredChild, WRAPPED, wrappedResponse } from '../historic/wrapped';

const KINDS: readonly DocumentKind[] = ['XCDL', 'PCR', 'CPR', 'PTDL', 'coco', 'copra', 'FPM'];
const FORMATS = KINDS.map(formatOf);

export const endpoint: Endpoint = {
  ...WRAPPED,
  operations: {
    PlanetsServiceDescribe: describeService({
      type: 'validate.Validate',
      description: `Checks a document against its schema: ${KINDS.join(', ')}.`,
      instructions: "Without a format the document's own is taken. The report lists the errors.",
      inputFormats: FORMATS,
    }),
    Validate: validate,
  },
};

function formatOf(kind: DocumentKind): string {
  return extensionUri(kind.toLowerCase());
}

async function validate(request: XmlElement, call: Call): Promise<XmlNode> {
  const object = requiredChild(request, 'digitalObject');
  const claimed = FORMATS.find((known) => known === token(object, 'format')?.toLowerCase());
  const format = childNamed(request, 'format')?.text.trim() || claimed;
  const content = await verdict(object, format, call);
  return wrappedResponse(request, 'Validate', node('n:ValidateResult', {}, content));
}

async function verdict(
  object: XmlElement,
  format: string | undefined,
  call: Call,
): Promise<Content> {
  const wanted = KINDS.find((kind) => formatOf(kind) === format?.toLowerCase());
  if (format !== undefined && !wanted) {
    const message = `The format ${quoted(format)} cannot be checked: use ${FORMATS.join(', ')}.`;
    return result(false, format, reportNode(message, 'ERROR'), 1);
  }
  const document = await digitalObject(object, call);
  const { kind, violations } = await validateDocument(document, call.settings.limits);
  if (wanted && kind !== 'unknown' && kind !== wanted) {
    return result(false, format, reportNode(`Not ${wanted}: this is ${kind}.`), 1);
  }
  const known = kind !== 'unknown';
  const name = known ? kind : (wanted ?? 'XCL');
  const lines = [
    violations.length === 0 ? `Valid ${name}.` : `Not valid ${name}:`,
    ...violations.map(({ line, message }) => (line ? `line ${line}: ${message}` : message)),
  ];
  const shown = format ?? (known ? formatOf(kind) : undefined);
  return result(known, shown, reportNode(lines.join('\n')), violations.length);
}

/** An `errors` element cannot hold text, so the report has to. */
function result(
  ofThisFormat: boolean,
  format: string | undefined,
  report: XmlNode,
  errors: number,
): Content {
  return [
    leaf('ofThisFormat', ofThisFormat),
    leaf('validInRegardToThisFormat', errors === 0),
    leaf('thisFormat', format),
    report,
    Array.from({ length: errors }, () => node('errors')),
  ];
}
