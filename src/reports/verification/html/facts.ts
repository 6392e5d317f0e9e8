import type { Basis } from '../../../verify/verification';
import { html, type Fragment, type Html } from '../../html/html';
import { basisLines } from '../basis';
import { keepNotice } from '../keep-notice';
import { brief } from './labels';

export type Fact = readonly [name: string, value: Fragment];

/** A list of named facts, without those that have no value. */
export function factsView(facts: readonly Fact[]): Html {
  const known = facts.filter(([, value]) => value);
  return html`<dl class="run-facts">
    ${known.map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;
}

/** The profiles, the community and what was accepted, in the words of the other reports. */
export function basisFacts(basis: Basis | undefined): Fact[] {
  return basisLines(basis).map((line) => {
    const [, name = '', value = line] = /^(\w+): (.*)$/s.exec(line) ?? [];
    const text = brief(value, 4096);
    return [name, name === 'Warning' ? html`<strong>${text}</strong>` : text];
  });
}

export function timeInWords(time: string): string {
  return brief(time.replace(/^(\S+)T([\d:]{8})(\.\d+)?Z$/, '$1 $2 UTC'));
}

export function keepView(...communities: readonly (string | undefined)[]): Fragment {
  return keepNotice(...communities).map((notice) => html`<p><strong>${notice}</strong></p>`);
}
