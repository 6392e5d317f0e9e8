import { collapsed } from '../../../io/white-space';
import type { Fields } from '../../fields';
import type { TextBuilder } from '../../text-builder';

interface OpenField {
  code: string;
  /** Set once the code has ended and the result has begun. */
  close?: () => void;
}

/** What a field's code says of its result. */
export function fieldsOfCode(code: string): Fields {
  const words = Array.from(code.matchAll(/"([^"]*)"|\S+/g), ([word, inner]) => inner ?? word);
  const [kind = '', ...rest] = words;
  if (/^(PAGE|NUMPAGES|SECTIONPAGES)$/i.test(kind)) return { textRole: 'pageNumber' };
  if (!/^HYPERLINK$/i.test(kind)) return { fieldCode: collapsed(code) || undefined };
  const anchor = rest.includes('\\l') ? `#${rest[rest.indexOf('\\l') + 1] ?? ''}` : '';
  const url = rest.find(
    (word, at) => !/^\\\w$/.test(word) && !/^\\[lot]$/.test(rest[at - 1] ?? ''),
  );
  return { hypertextLink: (url ?? '').replaceAll('\\\\', '\\') + anchor };
}

/** The fields that are open in one story. They nest, and may span paragraphs. */
export class OpenFields {
  private readonly stack: OpenField[] = [];

  constructor(private readonly out: TextBuilder) {}

  /** Takes text that belongs to a field's code, and says whether it did. */
  takes(text: string): boolean {
    const field = this.stack.filter(({ close }) => !close).pop();
    if (field) field.code += text;
    return field !== undefined;
  }

  /** Acts on a fldChar, and gives the depth of nesting after it. */
  step(type: string | undefined): number {
    if (type === 'begin') return this.stack.push({ code: '' });
    const field = this.stack.at(-1);
    if (field) field.close ??= this.out.open(fieldsOfCode(field.code), true);
    if (type === 'end') this.stack.pop()?.close?.();
    return this.stack.length;
  }

  closeAll(): void {
    while (this.stack.length > 0) this.step('end');
  }
}
