/**
 * An equation in one spelling, whether it was stored as OMML or as MathML, so that the two can be
 * compared. Signs stand for themselves, and structure is written as in TeX: `\frac{a}{b}`, `x^{2}`.
 * Spacing, italics and grouping that does not show are left out. Markup that is not known is
 * written under its own name, so that it never equals anything else.
 */
import { otherData } from '../../fields';
import type { TextBuilder } from '../../text-builder';
import type { Container } from './container';

const UNSEEN = /[\p{White_Space}\u200b\u2061-\u2064]/gu;
/** Signs that look alike, under the first of them. */
const ALIKE = [
  '-−',
  '*∗',
  '·⋅∙',
  '|∣',
  '‖∥',
  "'′",
  '⟨〈\u2329',
  '⟩〉\u232a',
  '∑Σ',
  '∏Π',
  'Δ∆',
  '/∕',
];
const ACCENTS = [
  '^ˆ\u0302',
  '~˜\u0303',
  '¯‾_\u0304\u0305\u0332',
  '˙\u0307',
  '¨\u0308',
  '→\u20d7',
  'ˇ\u030c',
  '´\u0301',
  '`\u0300',
  '˘\u0306',
];
const ITALIC = /[\u{1d434}-\u{1d467}\u{1d6e2}-\u{1d71b}ℎ]/gu;
/** Their limits mean the same beside them as above and below. */
const TAKES_LIMITS = /([∏∐∑∫-∳⋀-⋃⨀-⨆]|lim|max|min|sup|inf)$/;

function unified(sign: string, groups: readonly string[]): string {
  return groups.find((group) => group.includes(sign))?.[0] ?? sign;
}

/** Signs as they are shown. A `variant` such as bold or double-struck makes other symbols of them. */
export function signs(text: string, variant = ''): string {
  const plain = text.replace(UNSEEN, '').replace(ITALIC, (letter) => letter.normalize('NFKC'));
  return Array.from(plain, (each) => {
    const sign = unified(each, ALIKE).replace(/[\\{}^_]/, '\\$&');
    return variant && /\p{L}/u.test(sign) ? built(variant, sign) : sign;
  }).join('');
}

export function built(name: string, ...parts: readonly string[]): string {
  return `\\${name}${parts.map((part) => `{${part}}`).join('')}`;
}

export function scripted(base: string, below = '', above = ''): string {
  return `${base}${below && `_{${below}}`}${above && `^{${above}}`}`;
}

/** What stands straight below and above a base: limits, an accent or a bar. */
export function stacked(base: string, below = '', above = ''): string {
  if (TAKES_LIMITS.test(base)) return scripted(base, below, above);
  const mark = (text: string): string =>
    /^\\?.$/u.test(text) ? signs(unified(text.replace(/^\\/, ''), ACCENTS)) : text;
  const under = below ? built('under', base, mark(below)) : base;
  return above ? built('over', under, mark(above)) : under;
}

/** A table of one cell is only a way to place it. */
export function matrix(rows: readonly (readonly string[])[]): string {
  if (rows.length === 1 && rows[0].length === 1) return rows[0][0];
  return built('matrix', ...rows.map((cells) => built('row', ...cells)));
}

/** Adds an equation's signs to the text, under a span that gives its structure. */
export function showEquation(container: Container, out: TextBuilder, equation: string): void {
  const close = out.open({ equation }, true);
  out.append(equation.replace(/\\([\\{}^_])|\\[\w-]+(?=\{)|[{}^_]/g, '$1'));
  close();
  // A format that has no equations can show the signs, but cannot be held to their structure.
  container.keepData(otherData('equation', Buffer.from(equation)));
}
