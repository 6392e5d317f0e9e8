import { serializeOuter } from 'parse5';
import { memoryBytes } from '../../../io/bytes';
import { collapsed } from '../../../io/white-space';
import { mergeFields, otherData, sha256, type Fields } from '../../fields';
import type { FoundPart, Text } from '../../reader';
import type { SourceFile } from '../../source-file';
import { TextBuilder } from '../../text-builder';
import { unescapeBytes, unpaddedBase64 } from '../email/transfer';
import { Markup } from './markup';
import { backgroundOf, displaySizeOf, lookOf } from './style';
import { TABLE_PART, tableOf } from './table';
import { childrenOf, textOf, type Element, type Node } from './tree';

export interface Page {
  readonly content: Text;
  readonly fields: Fields;
  readonly pictures: readonly FoundPart[];
}

const PARAGRAPH = /^(p|h[1-6]|pre|dt|caption|figcaption|address)$/;
const BLOCK =
  /^(article|aside|blockquote|body|br|button|center|d[dl]|details|dialog|dir|div|fieldset|figure|footer|form|header|hgroup|hr|legend|li|listing|main|menu|nav|[ou]l|optgroup|option|plaintext|section|select|summary|table|t[dhr]|text|textarea|xmp)$/;
const REFERENCES = ['src', 'href', 'srcset', 'poster', 'data', 'background', 'action', 'cite'];
const META = new Map([
  ['author', 'artist'],
  ['description', 'documentSubject'],
  ['keywords', 'keywords'],
  ['generator', 'creationSoftware'],
  ['copyright', 'copyrightNote'],
]);

/** Gathers a page's text and properties as its tree is walked. */
export class PageWalker {
  private readonly text = new TextBuilder();
  private readonly fields: Fields[] = [];
  private readonly pictures = new Map<
    string,
    { part: number; readonly reading: readonly FoundPart[] }
  >();
  private readonly markup = new Markup();
  private readonly cells = new Map<Element, Fields>();
  private listDepth = 0;
  private preDepth = 0;

  /** @param nextPart The index in the file that the first picture gets. */
  constructor(
    private nextPart: number,
    private readonly file: SourceFile,
  ) {}

  async walk(nodes: readonly Node[], look: Fields = {}): Promise<void> {
    for (const node of nodes) {
      if ('tagName' in node) await this.element(node, look);
      else if ('value' in node) this.words(node.value, look);
      else if ('data' in node) this.fields.push({ comment: tidy(node.data) });
    }
  }

  page(): Page {
    return {
      content: this.text.build(),
      fields: mergeFields(...this.fields, this.markup.fields()),
      pictures: [...this.pictures.values()].flatMap(({ reading }) => reading),
    };
  }

  /** Inside `pre`, a line end is shown as one. */
  private words(text: string, look: Fields): void {
    for (const [index, line] of (this.preDepth > 0 ? text.split('\n') : [text]).entries()) {
      if (index > 0) this.text.boundary({ lineBreak: true });
      this.text.append(line, look, this.preDepth > 0);
    }
  }

  private async element(element: Element, inherited: Fields): Promise<void> {
    const tag = element.tagName;
    const attributes = new Map(element.attrs.map(({ name, value }) => [name, value]));
    const take = (name: string): string | undefined => {
      const value = attributes.get(name);
      attributes.delete(name);
      return value;
    };
    const look = lookOf(tag, attributes, inherited);
    ['style', 'hidden', 'xmlns', ...(tag === 'font' ? ['face', 'color'] : [])].forEach(take);
    const link = tag === 'a' || tag === 'area' ? take('href')?.trim() : undefined;
    const alt = take('alt');
    if (alt) this.text.side('altText').append(alt);
    if (tag === 'html') this.fields.push({ documentLanguage: take('lang') ?? take('xml:lang') });
    if (tag === 'meta') this.fields.push(metaFields(take));
    for (const name of REFERENCES) {
      const url = take(name)?.trim();
      if (url !== undefined) await this.reference(element, name, url);
    }
    this.markup.note(element, attributes, look.rest);
    if (tag === 'svg' || tag === 'math') this.fields.push(digest(tag, serializeOuter(element)));
    if (tag === 'title') this.fields.push({ documentTitle: tidy(textOf(element)) || undefined });
    else if (/^(script|style|iframe|noframes)$/.test(tag)) {
      const source = textOf(element).trim();
      if (source !== '') this.fields.push(digest(tag, source));
    } else await this.content(element, look.fields, link);
  }

  private async content(element: Element, look: Fields, link: string | undefined): Promise<void> {
    const tag = element.tagName;
    const block = isBlock(element);
    const list = Number(tag === 'ul' || tag === 'ol');
    const children = childrenOf(element);
    const table = tag === 'table' ? tableOf(element) : undefined;
    for (const [cell, fields] of table?.cells ?? []) this.cells.set(cell, fields);
    const cell = this.cells.get(element);
    const holdsText = /^(div|li|dd|t[dh]|blockquote)$/.test(tag) && !children.some(isBlock);
    const span = {
      paragraph: PARAGRAPH.test(tag) || holdsText || undefined,
      headingLevel: /^h[1-6]$/.test(tag) ? Number(tag[1]) : undefined,
      listType: list ? (tag === 'ol' ? 'ordered' : 'unordered') : undefined,
      listItemLevel: tag === 'li' ? this.listDepth : undefined,
      hypertextLink: link,
      ...table?.fields,
      ...cell,
      ...(!TABLE_PART.test(tag) &&
        tag !== 'body' && {
          [block ? 'paragraphShading' : 'highlightColour']: backgroundOf(element),
        }),
    };
    if (block || tag === 'br') this.text.boundary(tag === 'br' ? { lineBreak: true } : undefined);
    const seen =
      link ??
      table ??
      cell?.cellShading ??
      cell?.mergedCellsHorizontal ??
      cell?.mergedCellsVertical;
    const close = this.text.open(span, seen !== undefined);
    this.listDepth += list;
    this.preDepth += Number(tag === 'pre');
    await this.walk(children, look);
    this.preDepth -= Number(tag === 'pre');
    this.listDepth -= list;
    close();
    if (block) this.text.boundary();
  }

  private async reference(element: Element, attribute: string, url: string): Promise<void> {
    const tag = element.tagName;
    const header = attribute === 'srcset' ? null : /^data:([^,]*),/i.exec(url);
    if (!header) {
      this.fields.push({ externalReference: { tag, attribute, url } });
      return;
    }
    const escaped = Buffer.from(url.slice(header[0].length)).toString('latin1');
    const data = unescapeBytes(escaped, /%([\da-f]{2})/gi);
    const digits = data.toString('latin1').replace(/\s/g, '');
    const bytes = /;\s*base64$/i.test(header[1]) ? unpaddedBase64(digits, this.file) : data;
    if (tag === 'img') {
      const imageData = { part: await this.picture(bytes) };
      this.text.mark({ imageData, imageDisplaySize: displaySizeOf(element) });
    } else this.fields.push({ attachment: otherData(`${tag} ${attribute}`, bytes) });
  }

  private async picture(bytes: Buffer): Promise<number> {
    const key = sha256(bytes);
    let picture = this.pictures.get(key);
    if (!picture) {
      const name = `picture ${this.pictures.size + 1}`;
      const parts = (await this.file.readPicture(name, memoryBytes(bytes)))?.parts ?? [
        { content: { kind: 'object', bytes }, fields: {} },
      ];
      picture = { part: this.nextPart, reading: parts };
      this.pictures.set(key, picture);
      this.nextPart += parts.length;
      this.file.checkObjects(this.nextPart);
    }
    return picture.part;
  }
}

function isBlock({ nodeName }: Node): boolean {
  return nodeName !== 'br' && (PARAGRAPH.test(nodeName) || BLOCK.test(nodeName));
}

function metaFields(take: (name: string) => string | undefined): Fields {
  take('charset');
  const name = (take('name') ?? take('http-equiv') ?? take('property'))?.toLowerCase();
  if (name === undefined) return {};
  const value = tidy(take('content') ?? '');
  if (name === 'content-type') return {};
  const known = META.get(name);
  return known ? { [known]: value } : { metadataField: { name, value } };
}

function digest(name: string, text: string): Fields {
  return { otherData: otherData(name, Buffer.from(text)) };
}

function tidy(text: string): string {
  return collapsed(text).normalize('NFC');
}
