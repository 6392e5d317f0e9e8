import { createHash } from 'node:crypto';
import { quoted } from '../../../errors';
import type { Fields } from '../../fields';
import type { SourceFile } from '../../source-file';
import { colourSpaceOf } from './colour';
import type { Mark, Piece } from './flow';
import { readFont, type PdfFont } from './fonts';
import {
  apply,
  gapBetween,
  IDENTITY,
  initialGraphics,
  moved,
  multiply,
  rounded,
  type Graphics,
  type Point,
} from './graphics';
import { checkDepth, Dict, dictOf, EMPTY, listOf, textOf, type Item } from './objects';
import { operationsOf } from './operations';
import { digestOf, streamBytes } from './streams';
import {
  blends,
  boxAround,
  boxOf,
  EVERYWHERE,
  NOWHERE,
  opening,
  overlap,
  type Box,
  type Visibility,
} from './visibility';

/** What the pages of one file share. */
export interface Shared {
  readonly file: SourceFile;
  readonly hiddenLayers: readonly Item[];
  readonly fonts: Map<Dict, PdfFont>;
  readonly styles: Map<string, Fields>;
  /** The number of the part that an image becomes. */
  picture(image: Dict, resources: Dict): number;
}

interface Marked {
  readonly mark?: Mark;
  readonly role?: Fields;
  readonly hidden?: boolean;
  /** Whether a viewer can switch it off. */
  readonly layered?: boolean;
  /** Text that stands for all the glyphs inside. The first of them takes it. */
  readonly actual?: { text: string };
}

const ROLES = new Map<Item, Fields>([
  ['Header', { textRole: 'header' }],
  ['Footer', { textRole: 'footer' }],
]);
const WITHOUT_EFFECT = /^(ET|BI|MP|DP|i|ri|d0|d1)$/;

/** Runs a page's content, and keeps its text, the places of its pictures and its drawing. */
export class PageContent {
  readonly pieces: Piece[] = [];
  private readonly drawing = createHash('sha256');
  private drawn = false;
  private state = initialGraphics();
  private path: string[] = [];
  private corners: Point[] = [];
  private clipping = false;
  private line = IDENTITY;
  private cursor = IDENTITY;
  private last?: { end: Point; size: number };
  private readonly marked: Marked[] = [{}];

  constructor(
    private readonly shared: Shared,
    private readonly page: Dict,
    private readonly linkAt: (point: Point) => Fields | undefined,
    private readonly visibility: Visibility,
  ) {}

  drawingDigest(): string | undefined {
    return this.drawn ? this.drawing.copy().digest('hex') : undefined;
  }

  run(bytes: Buffer, resources: Dict, depth = 0): void {
    const { file } = this.shared;
    checkDepth(depth, file);
    const saved: Graphics[] = [];
    let mayBeUnknown = 0;
    function rawLength(image: Dict): number {
      const { channels, bits } = colourSpaceOf(image, resources);
      return Math.ceil((image.number('Width') * channels * bits) / 8) * image.number('Height');
    }
    for (const { operator, operands } of operationsOf(bytes, file, rawLength)) {
      if (operator === 'q') saved.push({ ...this.state });
      else if (operator === 'Q') this.state = saved.pop() ?? this.state;
      else if (operator === 'BX') mayBeUnknown++;
      else if (operator === 'EX') mayBeUnknown--;
      else if (operator === 'cm')
        this.state.matrix = multiply(this.numbers(operands, 6), this.state.matrix);
      else if (operator === 'EI') this.place(dictOf(operands[0]), resources);
      else if (operator === 'Do') this.invoke(operands[0], resources, depth);
      else if (operator === 'BDC' || operator === 'BMC') this.beginMarked(operands, resources);
      else if (operator === 'EMC') this.marked.length = Math.max(1, this.marked.length - 1);
      else if (
        !this.textOperation(operator, operands, resources) &&
        !this.paintOperation(operator, operands, resources) &&
        !WITHOUT_EFFECT.test(operator) &&
        mayBeUnknown <= 0
      ) {
        throw file.fault(`damaged PDF: a page has the unknown operator ${quoted(operator)}`);
      }
    }
  }

  private numbers(operands: readonly Item[], count: number): number[] {
    const numbers = operands.filter((each) => typeof each === 'number');
    if (numbers.length === count) return numbers;
    throw this.shared.file.fault(`damaged PDF: an operator lacks its ${count} numbers`);
  }

  private resource(resources: Dict, kind: string, name: Item): Dict {
    const found = resources.dict(kind).dict(textOf(name) ?? '');
    if (found !== EMPTY) return found;
    throw this.shared.file.fault(
      `damaged PDF: the ${kind} ${quoted(textOf(name) ?? '')} is missing`,
    );
  }

  private get inside(): Marked {
    return this.marked[this.marked.length - 1];
  }

  private beginMarked([tag, given]: readonly Item[], resources: Dict): void {
    const properties = dictOf(
      typeof given === 'string' ? resources.dict('Properties').get(given) : given,
    );
    const [id, text] = [properties.get('MCID'), properties.text('ActualText')];
    const { mark, role, hidden, layered, actual } = this.inside;
    this.marked.push({
      layered: layered || tag === 'OC',
      mark: typeof id === 'number' ? { page: this.page, id } : mark,
      role: (tag === 'Artifact' ? ROLES.get(properties.get('Subtype')) : undefined) ?? role,
      hidden: hidden || this.shared.hiddenLayers.includes(properties),
      actual: actual ?? (text ? { text } : undefined),
    });
  }

  private invoke(name: Item, resources: Dict, depth: number): void {
    const object = this.resource(resources, 'XObject', name);
    if (object.get('Subtype') === 'Image') return this.place(object, resources);
    const { file, hiddenLayers } = this.shared;
    const [before, marks] = [this.state, this.marked.length];
    const matrix = object.get('Matrix') ? this.numbers(object.list('Matrix'), 6) : IDENTITY;
    this.state = { ...before, matrix: multiply(matrix, before.matrix) };
    this.clip(boxOf(object.get('BBox'), this.state.matrix));
    if (object.get('OC')) {
      const hidden = this.inside.hidden || hiddenLayers.includes(object.dict('OC'));
      this.marked.push({ ...this.inside, hidden, layered: true });
    }
    const bytes = streamBytes(object, file);
    // Forms that call each other many times are a way to inflate, too.
    file.claim('maxInflatedBytes', bytes.length + 4096);
    this.run(bytes, dictOf(object.get('Resources') ?? resources), depth + 1);
    this.state = before;
    this.marked.splice(marks);
  }

  private place(image: Dict, resources: Dict): void {
    const { matrix, clip = EVERYWHERE, blended } = this.state;
    const layered =
      this.inside.layered || image.get('OC') ? 'is on a layer that may be off' : undefined;
    const picture = {
      imageObstruction: blended ? 'is blended with its page' : layered,
      imageData: { part: this.shared.picture(image, resources) },
      imagePlacement: { list: matrix.map(rounded) },
      hidden:
        this.inside.hidden || this.shared.hiddenLayers.includes(image.dict('OC')) || undefined,
    };
    if (image.get('ImageMask') === true) this.draw('stencil');
    this.visibility.place(picture, matrix, clip);
    this.pieces.push({ text: '', picture });
  }

  private clip(box: Box): void {
    this.state.clip = overlap(this.state.clip ?? EVERYWHERE, box);
  }

  private draw(what: string): void {
    this.drawn = true;
    this.drawing.update(
      JSON.stringify([what, Object.entries(this.state.paint).sort(), !this.inside.hidden]),
    );
  }

  private paintOperation(operator: string, operands: readonly Item[], resources: Dict): boolean {
    const { state } = this;
    const { file } = this.shared;
    function set(key: string, value: string): void {
      state.paint = { ...state.paint, [key]: value };
    }
    if (/^([mlcvyh]|re)$/.test(operator)) {
      let numbers = operands.map(Number);
      const [x, y, w, h] = numbers;
      if (operator === 're') numbers = [x, y, x + w, y, x + w, y + h, x, y + h];
      for (let at = 0; at < numbers.length; at += 2) {
        const point = apply(state.matrix, numbers[at], numbers[at + 1]);
        this.corners.push(point);
        this.path.push(point.map(rounded).join());
      }
      this.path.push(operator);
    } else if (/^([SsFn]|[fBb]\*?)$/.test(operator)) {
      if (operator !== 'n') this.draw(`${this.path.join(' ')} ${operator}`);
      const pen = /^[sb]/i.test(operator)
        ? (Number(state.paint.w) || 1) * Math.hypot(...state.matrix.slice(0, 4))
        : 0;
      if (operator !== 'n') this.visibility.paint(boxAround(this.corners, pen));
      const straight = /^(re|m(l{3,4})h?)h?$/.test(
        this.path.filter((each) => !each.includes(',')).join(''),
      );
      if (this.clipping) this.clip(straight ? opening(this.corners) : NOWHERE);
      [this.path, this.corners, this.clipping] = [[], [], false];
    } else if (operator === 'W' || operator === 'W*') this.clipping = true;
    else if (operator === 'sh') {
      this.visibility.paint(EVERYWHERE);
      const shading = digestOf(this.resource(resources, 'Shading', operands[0]), file);
      this.draw(`${shading} ${state.matrix.map(rounded).join()}`);
    } else if (/^(g|rg|k|cs|scn?)$/i.test(operator)) {
      const side = operator === operator.toLowerCase() ? 'fill' : 'stroke';
      const named = resources.dict(/^cs$/i.test(operator) ? 'ColorSpace' : 'Pattern');
      const colour = (/^g$/i.test(operator) ? [0, 0, 0].map(() => operands[0]) : operands).map(
        (each) =>
          typeof each === 'string'
            ? digestOf(named.get(each) ?? each, file)
            : Math.round(Number(each) * 255),
      );
      set(
        side,
        /^sc/i.test(operator)
          ? `${state.paint[side].split(' ')[0]} ${colour.join()}`
          : colour.join(),
      );
      if (side === 'fill') state.fill = /^r?g$/.test(operator) ? colour.map(Number) : undefined;
    } else if (/^[wJjMd]$/.test(operator)) set(operator, textOf(operands) ?? '');
    else if (operator === 'gs') {
      const settings = this.resource(resources, 'ExtGState', operands[0]);
      for (const key of settings.keys) set(key, digestOf(settings.get(key), file));
      state.blended ||= blends(settings);
      const [font, size] = settings.list('Font');
      if (font) this.setFont(dictOf(font), Number(size));
    } else return false;
    return true;
  }

  private setFont(dict: Dict, size: number): void {
    const { fonts, file } = this.shared;
    fonts.set(dict, (this.state.font = fonts.get(dict) ?? readFont(dict, file)));
    this.state.text = { ...this.state.text, Tf: size };
  }

  private textOperation(operator: string, operands: readonly Item[], resources: Dict): boolean {
    const { state } = this;
    if (operator === 'BT') this.cursor = this.line = IDENTITY;
    else if (operator === 'Tm') this.cursor = this.line = this.numbers(operands, 6);
    else if (operator === 'Tf') {
      this.setFont(this.resource(resources, 'Font', operands[0]), this.numbers(operands, 1)[0]);
    } else if (/^T[cwzLsr]$/.test(operator)) {
      state.text = { ...state.text, [operator]: this.numbers(operands, 1)[0] };
    } else if (operator === 'Td' || operator === 'TD') {
      const [x, y] = this.numbers(operands, 2);
      if (operator === 'TD') state.text = { ...state.text, TL: -y };
      this.cursor = this.line = moved(this.line, x, y);
    } else if (/^(T\*|'|")$/.test(operator)) {
      if (operator === '"')
        state.text = { ...state.text, Tw: Number(operands[0]), Tc: Number(operands[1]) };
      this.cursor = this.line = moved(this.line, 0, -state.text.TL);
      if (operator !== 'T*') this.show(operands.slice(-1));
    } else if (operator === 'Tj' || operator === 'TJ') this.show(operands.flatMap(listOf));
    else return false;
    return true;
  }

  private style(fields: Fields): Fields {
    const { styles } = this.shared;
    const key = JSON.stringify(fields);
    const style = styles.get(key) ?? fields;
    styles.set(key, style);
    return style;
  }

  private show(items: readonly Item[]): void {
    const { font, matrix, fill } = this.state;
    const { Tf, Tc, Tw, Tz, Ts, Tr } = this.state.text;
    if (!font) throw this.shared.file.fault('damaged PDF: text is shown without a font');
    const { mark, role, hidden, actual } = this.inside;
    const onPage = multiply(this.cursor, matrix);
    const [a, b, c, d] = onPage;
    const size = Math.abs((Tf * (a * d - b * c)) / (Math.hypot(a, b) || 1));
    const style = this.style({
      ...font.fields,
      // A font that has no such face is made bold by an outline, and italic by a slant.
      ...(Tr === 2 && { bold: true }),
      ...(Math.abs(a * c + b * d) > 0.1 * Math.abs(a * d - b * c) && { italic: true }),
      fontSize: rounded(size),
      fontColour: fill?.some((level) => level > 0) ? { list: fill } : undefined,
      hidden: hidden || Tr === 3 || Tr === 7 || undefined,
    });
    const [x, y] = font.vertical ? [0, -1] : [Tz / 100, 0];
    const sign = Math.sign(Tf);
    const direction: Point = [sign * (a * x + c * y), sign * (b * x + d * y)];
    if (Tr >= 4) this.clip(NOWHERE);
    let run = 0;
    for (const item of items) {
      if (typeof item === 'number') run += ((font.vertical ? item : -item) * Tf) / 1000;
      if (!Buffer.isBuffer(item)) continue;
      this.shared.file.claim('maxDecodedBytes', item.length);
      for (const glyph of font.glyphs(item)) {
        const width = (font.vertical ? 1 : glyph.advance) * Tf;
        const start = apply(onPage, x * run, y * run + Ts);
        const middle = apply(onPage, x * (run + width / 2), y * (run + width / 2) + Ts + Tf / 4);
        if (!style.hidden) this.visibility.paint(boxAround([start, middle], size / 2));
        const { last } = this;
        this.pieces.push({
          text: actual?.text ?? glyph.text,
          style:
            glyph.unmapped && !actual
              ? this.style({ ...style, unmappedGlyph: glyph.unmapped })
              : style,
          gap: last && gapBetween(last.end, start, direction, Math.max(size, last.size)),
          link: this.linkAt(middle),
          role,
          mark,
        });
        if (actual) actual.text = '';
        // Character spacing spreads a word, unless it is so wide that it stands for a space.
        const spread = run + width + (Math.abs(Tc) < 0.2 * Math.abs(Tf) ? Tc : 0);
        this.last = { end: apply(onPage, x * spread, y * spread + Ts), size };
        run += width + Tc + (glyph.wordSpace ? Tw : 0);
      }
    }
    this.cursor = moved(this.cursor, x * run, y * run);
  }
}
