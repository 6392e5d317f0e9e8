/** The lines that begin the messages of an mbox (RFC 4155), told from prose that begins with "From ". */

/** A sender, then a weekday, a date and a time. */
const DATED =
  /^From .{0,300}\b(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? +\w{1,3} +\w{1,3} +(?:\d{4} +)?\d\d?:\d\d/;
/** Thunderbird leaves out the sender and the date, and other programs have their own dates. */
const LOOSE = /^From (?:-? *|[^\s@]+@\S+(?: .*)?|\S+ .*\d:\d\d.*)\r?\n/;
const HEADER_FOLLOWS = /^.*\r?\n>?(?:From |[!-9;-~]+[ \t]*:)/;
const MAIL_HEADER = /^(?:from|received|message-id|return-path|x-mozilla-status):/im;

/** A byte order mark and empty lines, which may stand before the first message. */
export const LEAD = /^(?:\xef\xbb\xbf)?[\r\n]*/;

/** @param text From the start of a line, with the next line too. */
export function isSeparator(text: string, afterEmptyLine: boolean): boolean {
  const headed = HEADER_FOLLOWS.test(text);
  return DATED.test(text) ? afterEmptyLine || headed : afterEmptyLine && headed && LOOSE.test(text);
}

/** @param head The first bytes as Latin-1. */
export function isMbox(head: string): boolean {
  const text = head.replace(LEAD, '');
  return (
    HEADER_FOLLOWS.test(text) && (DATED.test(text) || (LOOSE.test(text) && MAIL_HEADER.test(text)))
  );
}
