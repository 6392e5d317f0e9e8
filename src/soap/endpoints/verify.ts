import { InputError } from '../../errors';
import { acceptedWords, namesIn } from '../../verify/accept-names';
import { policyOf } from '../../verify/policy';
import { namedEncoding } from '../../verify/source-encoding';
import type { Basis, ContentOutcome, FieldChange, Verification } from '../../verify/verification';
import { verifyPair, type Candidate } from '../../verify/verify';
import { childNamed, childrenNamed, type Document, type XmlElement } from '../../xml/element';
import { leaf, node, type XmlNode } from '../../xml/node';
import { documentOf, fileOf, givenName } from '../document-parameter';
import type { Call } from '../endpoint';
import type { ExactCall } from '../exact';
import { RefusedReference } from '../references';

/** What the Comparator service's Verify answers. */
export async function verification(request: XmlElement, call: ExactCall): Promise<XmlNode> {
  const { limits } = call.settings;
  const profiles = [request, call.exact].flatMap((parent) =>
    parent ? childrenNamed(parent, 'profile') : [],
  );
  const documents: Document[] = [];
  for (const profile of profiles) documents.push(await documentOf(profile, call));
  const community = childNamed(request, 'community')?.text;
  const policy = await policyOf(
    documents,
    call.exact ? community : community?.trim() || undefined,
    limits,
  );
  const sourceEncoding = await namedEncoding(
    call.exact && childNamed(call.exact, 'sourceEncoding')?.text,
  );
  const typed = call.exact ? childrenNamed(call.exact, 'accept').map(({ text }) => text) : [];
  const accept = acceptedWords(typed, namesIn(policy));
  const source = await candidateOf(request.children[0], call);
  const target = await candidateOf(request.children[1], call);
  const result = await verifyPair(source, target, { policy, limits, sourceEncoding, accept });
  return verificationNode(call.exact ? result : asFirstPublished(result));
}

/** Stubs made from the WSDL of 1.0.0 may refuse what its schema lacks, so that needs the Exact header. */
function asFirstPublished(result: Verification): Verification {
  const findings = result.findings.map(
    ({ cause, outcome, message, functionClass, significance }) => ({
      cause,
      outcome,
      message,
      functionClass,
      significance,
    }),
  );
  return { ...result, findings, content: undefined, checked: undefined, basis: undefined };
}

/** A file that is not where the client says is a finding. A request at fault stays a fault. */
async function candidateOf(parameter: XmlElement, call: Call): Promise<Candidate> {
  try {
    const { name, bytes } = await fileOf(parameter, call);
    return { name, open: () => bytes };
  } catch (error) {
    const referenced = ['uri', 'key'].includes(parameter.children[0].name);
    if (!referenced || !(error instanceof InputError) || error instanceof RefusedReference) {
      throw error;
    }
    return { name: givenName(parameter) ?? parameter.name, open: () => Promise.reject(error) };
  }
}

function verificationNode(result: Verification): XmlNode {
  return node(
    'pc:verification',
    {},
    leaf('pc:verdict', result.verdict),
    node('pc:source', { ...result.source }),
    node('pc:target', { ...result.target }),
    leaf('pc:profile', result.profile),
    leaf('pc:community', result.community),
    result.findings.map(({ message, fields = [], ...attributes }) =>
      node('pc:finding', attributes, leaf('pc:message', message), fields.map(fieldNode)),
    ),
    result.properties.map(({ source, target, ...attributes }) =>
      node('pc:property', attributes, leaf('pc:source', source), leaf('pc:target', target)),
    ),
    result.differences.map((differences) => node('pc:differences', { ...differences })),
    result.content && contentNode(result.content),
    leaf('pc:checked', result.checked),
    result.basis && basisNode(result.basis),
  );
}

function basisNode({ profiles, community, accepted }: Basis): XmlNode {
  return node(
    'pc:basis',
    {},
    profiles.map(({ extends: base, lacks, ...attributes }) =>
      node(
        'pc:profile',
        attributes,
        base && node('pc:extends', { ...base }),
        lacks.map((id) => leaf('pc:lacks', id)),
      ),
    ),
    leaf('pc:community', community),
    accepted.map((each) => node('pc:accepted', { ...each })),
  );
}

function fieldNode({ id, name, source, target, places = [] }: FieldChange): XmlNode {
  return node(
    'pc:field',
    { id },
    leaf('pc:name', name),
    leaf('pc:source', source),
    leaf('pc:target', target),
    places.map((place) => leaf('pc:place', place)),
  );
}

function contentNode({ causes, ...attributes }: ContentOutcome): XmlNode {
  return node(
    'pc:content',
    attributes,
    causes.map((cause) => leaf('pc:cause', cause)),
  );
}
