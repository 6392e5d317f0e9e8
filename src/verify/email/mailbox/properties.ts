import type { PropertyOutcome } from '../../verification';

export type MailboxProperty = Omit<PropertyOutcome, 'outcome'>;

/** These two hold for every pair of mailboxes, so that no profile can overlook a lost message. */
export const MESSAGES: MailboxProperty = {
  id: 'messages',
  title: 'list of messages',
  functionClass: 'Content',
  significance: 10,
};

export const ADDED_MESSAGES: MailboxProperty = {
  id: 'added-messages',
  title: 'number of messages',
  functionClass: 'Structure',
  significance: 5,
};
