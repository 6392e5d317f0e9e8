import { join } from 'node:path';
import { extract } from '../../src/extractor/extract';
import { limitsOf } from '../../src/limits';
import { XCL_NAMESPACE } from '../../src/xcl/documents';
import { inputDocument } from '../../src/xml/input';

export const shippedXcel = (format) => join(__dirname, '../../data/xcel', `${format}.xcel.xml`);

/** Describes a path or bytes by an XCEL, or without one by the built-in reader. */
export const runXcel = (file, xcel, { limits = {}, ...options } = {}) =>
  extract(inputDocument(file, 'file'), {
    xcel: xcel && inputDocument(xcel, 'xcel'),
    limits: limitsOf(limits),
    ...options,
  });

export const item = (body, attributes = '') =>
  `<item xsi:type="structuringItem" ${attributes}>${body}</item>`;

/** An XCEL whose root item starts on line 2. */
export const xcelOf = (body, { pre = '', root = '', after = '' } = {}) =>
  Buffer.from(
    `<XCELDocument xmlns="${XCL_NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
    <preProcessing>${item(pre)}</preProcessing><formatDescription>${item(body, root)}</formatDescription>
    ${after}</XCELDocument>`,
  );
