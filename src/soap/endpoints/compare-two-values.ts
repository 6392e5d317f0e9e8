import type { Subject } from '../../comparator/compare';
import { childNamed, type XmlElement } from '../../xml/element';
import { base64Text, utf8Text, type XmlNode } from '../../xml/node';
import type { Call, Endpoint, Operation } from '../endpoint';
import { compare2008, subjectOf } from '../historic/compare-2008';
import { base64Document, part, rpcEndpoint, rpcResponse, textDocument } from '../historic/rpc';
import { referencedBytes } from '../references';

/** How an operation spells its documents and its result. Its parts' names end with the suffix. */
const TEXT = { suffix: '', read: textDocument, write: utf8Text };
const BASE64 = { suffix: 'Base64', read: base64Document, write: base64Text };

export const endpoint: Endpoint = rpcEndpoint(
  {
    BasicCompareTwoXcdlValues: compareValues(TEXT, 'BasicCompareTwoXcdlValuesResult'),
    compareTwoXcdlValues: compareValues(TEXT, 'return'),
    basicCompareTwoXcdlValuesBase64: compareValues(BASE64, 'return'),
    compareTwoXcdlValuesBase64: compareValues(BASE64, 'return'),
    basicCompareTwoXcdlFiles: compareFiles,
  },
  {
    xcdl1: 'text',
    xcdl2: 'text',
    config: 'text',
    xcdl1Base64: 'base64',
    xcdl2Base64: 'base64',
    configBase64: 'base64',
  },
);

function compareValues({ suffix, read, write }: typeof TEXT, resultPart: string): Operation {
  return async (request, call) => {
    const subject = (name: string): Subject =>
      subjectOf(read(part(request, name + suffix), call), call);
    const config = childNamed(request, `config${suffix}`);
    const result = await compare2008(
      [subject('xcdl1'), subject('xcdl2')],
      config && read(config, call),
      call,
    );
    return rpcResponse(request, resultPart, write(result));
  };
}

async function compareFiles(request: XmlElement, call: Call): Promise<XmlNode> {
  const subject = async (partName: string): Promise<Subject> => {
    const path = part(request, partName).text.trim();
    const name = path || partName;
    return subjectOf({ name, bytes: await referencedBytes(path, name, call) }, call, name);
  };
  const subjects = [await subject('xcdl1Name'), await subject('xcdl2Name')] as const;
  return rpcResponse(request, 'return', utf8Text(await compare2008(subjects, undefined, call)));
}
