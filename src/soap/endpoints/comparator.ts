import { compareSubjects, targetRole, type Subject } from '../../comparator/compare';
import { fpmFormats, fpmNode } from '../../comparator/fpm';
import { cprNode } from '../../comparator/write-result';
import { InputError } from '../../errors';
import { openDescription } from '../../extractor/describe';
import { extract } from '../../extractor/extract';
import { validateAnyDocument } from '../../verify/validate';
import { validateXcdlsAhead } from '../../xcl/documents';
import { readTools, type Tool } from '../../xcl/ptdl';
import { readRequest } from '../../xcl/request';
import { xcdlNode } from '../../xcl/write-xcdl';
import { childNamed, childrenNamed, isTrue, type XmlElement } from '../../xml/element';
import { leaf, node, type XmlNode } from '../../xml/node';
import { streamXml } from '../../xml/write';
import {
  DOCUMENT_PARAMETERS,
  documentOf,
  fileOf,
  givenName,
  inlineRoots,
} from '../document-parameter';
import type { Call, Endpoint } from '../endpoint';
import { heedingExact, type ExactCall } from '../exact';
import { exactCpr, plainCpr } from '../exact-cpr';
import { response } from '../response';
import { deleteDocument, storeDocument } from './store';
import { verification } from './verify';

export const endpoint: Endpoint = {
  ...DOCUMENT_PARAMETERS,
  schema: 'comparator.xsd',
  operations: {
    FPMRequest: heedingExact(fpmRequest),
    Compare: heedingExact(compare),
    Validate: heedingExact(validate),
    Extract: heedingExact(extractFile),
    Verify: heedingExact(async (request, call) =>
      response(request, await verification(request, call)),
    ),
    EvaluatePlan: async (request, call) =>
      response(request, await (await import('./plans.js')).evaluation(request, call)),
    AssessImpact: async (request, call) =>
      response(request, await (await import('./plans.js')).impact(request, call)),
    Store: storeDocument,
    Delete: deleteDocument,
  },
};

async function toolsOf(request: XmlElement, call: Call): Promise<Tool[]> {
  const tool = childNamed(request, 'tool');
  return tool ? readTools(await documentOf(tool, call), call.settings) : [];
}

async function fpmRequest(request: XmlElement, call: Call): Promise<XmlNode> {
  const toolFormats = new Set((await toolsOf(request, call)).flatMap(({ formats }) => formats));
  const puids = [...childrenNamed(request, 'puid').map(({ text }) => text), ...toolFormats];
  if (puids.length === 0) {
    throw new InputError('give a puid, or a tool that reads or writes some format', {
      document: 'request',
      line: request.line,
    });
  }
  return response(request, fpmNode(fpmFormats(puids, call.settings.limits)));
}

async function compare(request: XmlElement, call: ExactCall): Promise<XmlNode> {
  const subject = (parameter: XmlElement, role: string): Subject => ({
    name: givenName(parameter),
    describe: async () => openDescription(await documentOf(parameter, call, role), call.settings),
  });
  // Only a small request is stoppable. Large documents are copied for libxml2 one at a time.
  if (call.stoppable) validateXcdlsAhead(inlineRoots(request));
  const config = childNamed(request, 'config');
  const tools = await toolsOf(request, call);
  const comparison = await compareSubjects(
    subject(request.children[0], 'source'),
    childrenNamed(request, 'target').map((target, index, all) =>
      subject(target, targetRole(index, all.length)),
    ),
    config && (await readRequest(await documentOf(config, call), call.settings)),
    {
      limits: call.settings.limits,
      echoNormData: isTrue(childNamed(request, 'echoNormData')?.text),
    },
  );
  const cpr = cprNode(comparison, tools);
  return response(request, call.exact ? exactCpr(cpr, comparison) : plainCpr(cpr, comparison));
}

async function validate(request: XmlElement, call: Call): Promise<XmlNode> {
  const document = await documentOf(request.children[0], call);
  const { kind, valid, violations } = await validateAnyDocument(document, call.settings.limits);
  return response(
    request,
    leaf('pc:kind', kind),
    leaf('pc:valid', valid),
    violations.map(({ line, message }) => node('pc:violation', { line }, message)),
  );
}

async function extractFile(request: XmlElement, call: ExactCall): Promise<XmlNode> {
  const xcel = childNamed(request, 'xcel');
  const description = await extract(await fileOf(request.children[0], call), {
    limits: call.settings.limits,
    xcel: xcel && (await documentOf(xcel, call)),
    normData: !isTrue(childNamed(request, 'omitNormData')?.text),
    // The response is spooled, so damage that is found late still makes a fault.
    unread: true,
  });
  const xcdl = xcdlNode(description);
  const asFile = { stream: () => streamXml(xcdl, { indent: true, headless: true }) };
  return response(request, call.exact ? asFile : xcdl);
}
