/**
 * Which header and footer runs on which pages. In a section, `first` overrides the others on its
 * first page. Where that is blank, an empty span says so.
 */
import type { TextBuilder } from '../../text-builder';

export const RUNNING_ROLES = ['header', 'footer'] as const;

export type RunningRole = (typeof RUNNING_ROLES)[number];

/** The pages of a section that have a header of their own, and that header, if it is not blank. */
export type Running<Story> = Partial<Record<'first' | 'odd' | 'even' | 'all', Story | undefined>>;

/** Reads each story once, under a span for each section and kind of page on which it runs. */
export async function readRunning<Story>(
  body: TextBuilder,
  role: RunningRole,
  sections: readonly Running<Story>[],
  stories: Iterable<Story>,
  read: (story: Story, out: TextBuilder) => void | Promise<void>,
): Promise<void> {
  const uses = sections.flatMap((section, index) =>
    Object.entries(section).map(([runningOn, story]) => ({
      story,
      fields: { runningOn, runningSection: index + 1 },
    })),
  );
  for (const story of stories) {
    const out = body.side(role);
    const own = uses.filter((use) => use.story === story);
    const closers = own.map(({ fields }) => out.open(fields, true));
    await read(story, out);
    for (const close of closers) close();
  }
  if (uses.every(({ story }) => story === undefined)) return;
  for (const { story, fields } of uses) {
    if (story === undefined && fields.runningOn === 'first') body.side(role).mark(fields);
  }
}
