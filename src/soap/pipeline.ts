import { InputError } from '../errors';
import { type XmlElement } from '../xml/element';
import { parseXml } from '../xml/parse';
import { validateElement } from '../xml/validate';
import { streamXml } from '../xml/write';
import { isAttachmentLink } from './content';
import { dispatcherFor, type Dispatcher } from './dispatch';
import type { Endpoint } from './endpoint';
import { bodyElementOf, versionOf } from './envelope';
import { faultReply } from './fault';
import { parseMediaType } from './media-type';
import type { SoapReply, SoapRequest } from './message';
import { unpack } from './mime';
import { bodyBytes, spool } from './scratch';
import { SERVICES, type Service } from './services';
import { envelopeNode, responseType, versionByContentType } from './versions';
import { HandBack } from './writes';

interface Loaded {
  readonly endpoint: Endpoint;
  readonly dispatch: Dispatcher;
}

const loaded = new Map<Service, Promise<Loaded>>();

/** Loads a service's operations and WSDL, once. */
export function load(service: Service): Promise<Loaded> {
  const loading =
    loaded.get(service) ??
    service.load().then(async ({ endpoint }) => ({
      endpoint,
      dispatch: await dispatcherFor(service, endpoint),
    }));
  loaded.set(service, loading);
  return loading;
}

/** The steps that every endpoint shares. Whatever goes wrong becomes a fault. */
export async function answer(request: SoapRequest): Promise<SoapReply> {
  const service = SERVICES.find(({ path }) => path === request.path);
  if (!service) throw new Error(`no service at ${request.path}`);
  const { limits } = request.settings;
  let version = versionByContentType(request.contentType, service.versions);
  let operation: string | undefined;
  try {
    const { endpoint, dispatch } = await load(service);
    const body = bodyBytes(request.body, 'request');
    const { envelope, charset, attachments } = unpack(
      body,
      parseMediaType(request.contentType),
      limits,
    );
    const root = await parseXml(
      { name: 'request', bytes: envelope, charset },
      {
        limits,
        lifting: endpoint.lifting,
        refuseDoctype: true,
        keepsOrder: true,
        nameWithin: endpoint.nameWithin,
        dropsNil: (element) => !endpoint.keepsNil?.(element) && !inDocument(element, endpoint),
      },
    );
    version = versionOf(root, service.versions, version);
    const element = bodyElementOf(root, version);
    operation = await dispatch(element);
    validateRequest(element, endpoint);
    const response = await endpoint.operations[operation](element, { ...request, attachments });
    return {
      status: 200,
      contentType: responseType(version),
      body: await spool(streamXml(envelopeNode(version, response)), request.scratch),
      operation,
    };
  } catch (error) {
    const handedBack = error instanceof HandBack;
    return { ...faultReply(error, request.id, version, service.faults), operation, handedBack };
  }
}

function validateRequest(request: XmlElement, endpoint: Endpoint): void {
  const [violation] = validateElement(request, endpoint.schema, {
    replace(element) {
      if (element.parent && endpoint.holdsDocument?.(element.parent))
        return { ...element, children: [] };
      if (isAttachmentLink(element)) return undefined;
      return endpoint.mended?.(element) ?? element;
    },
  });
  if (violation) {
    throw new InputError(`not a valid ${request.name} request: ${violation.message}`, {
      document: 'request',
      line: violation.line,
    });
  }
}

function inDocument({ parent }: XmlElement, endpoint: Endpoint): boolean {
  return parent !== undefined && (endpoint.holdsDocument?.(parent) || inDocument(parent, endpoint));
}
