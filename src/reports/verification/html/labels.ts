import { clipped, printable } from '../../../io/table';
import type { PropertyOutcome } from '../../../verify/verification';
import { html, type Html } from '../../html/html';

type Outcome = PropertyOutcome['outcome'];

export const OUTCOMES: Readonly<Record<Outcome, { label: string; tone: string }>> = {
  changed: { label: 'Changed', tone: 'bad' },
  undetermined: { label: 'Undetermined', tone: 'doubt' },
  unmeasured: { label: 'Not measured', tone: 'doubt' },
  tolerated: { label: 'Allowed', tone: 'plain' },
  preserved: { label: 'Preserved', tone: 'good' },
  absent: { label: 'Not in the source', tone: 'plain' },
};

export function badge(outcome: Outcome): Html {
  return html`<span class="badge ${OUTCOMES[outcome].tone}">${OUTCOMES[outcome].label}</span>`;
}

/** A user's text of bounded length, with its control characters spelt out. */
export function brief(text: string | undefined, width = 1000): string {
  return printable(clipped(text ?? '', width));
}
