import { clipped, printable } from '../../../io/table';
import { isNote, type Finding, type PropertyOutcome } from '../../../verify/verification';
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

export function capitalised(text: string): string {
  return text.replace(/^./, (first) => first.toUpperCase());
}

/** A file's name within the folder that the page names once. */
export function shortName(name: string, folder: string): string {
  return brief(name.startsWith(folder) ? name.slice(folder.length) : name, 4096);
}

/** A loss that the user accepted is told apart from one that the profile allows. */
export function findingView(finding: Finding): Html {
  const { acceptedBy, outcome, message } = finding;
  if (acceptedBy === undefined)
    return html`${!isNote(finding) && badge(outcome)} ${brief(message)}`;
  return html`<span class="badge plain">Accepted</span> ${brief(message)}
    <code class="muted">--accept ${brief(acceptedBy)}</code>`;
}
