import { constants } from 'node:buffer';
import { InputError, UnsupportedError } from '../../../errors';
import { memoryBytes } from '../../../io/bytes';
import type { Found } from '../../reader';
import type { SourceFile } from '../../source-file';
import { isMbox } from '../mailbox/separators';
import { guessText, isBinary, normalText, settledText } from './charset';
import { outlookRefusal, unreadFormat } from './unread';

const HEAD_BYTES = 4096;
const HTML_START =
  /^<(!doctype\s+html|a\s+href|(html|head|body|title|meta|link|script|style|p|div|span|h[1-6]|table|[uod]l|pre|[bh]r|b|i|em|strong|center|font|img|section|article|main|header|nav|blockquote)[\s/>])/i;

/** Reads what has no binary signature: e-mail, HTML or plain text. Refuses all else. */
export async function read(file: SourceFile): Promise<Found> {
  const head = file.bytes.read(0, HEAD_BYTES).toString('latin1');
  if (isMbox(head)) return (await import('../mailbox/mbox.js')).readMbox(file);
  refuseUnread(head, file);
  if (file.bytes.size > constants.MAX_STRING_LENGTH) {
    throw file.tooLarge(
      'unknown format: no signature that is read, and too large to be read as text',
    );
  }
  file.claim('maxDecodedBytes', file.bytes.size);
  const bytes = file.whole();
  const decoded = guessText(bytes, file);
  const { text, certain } = decoded;
  if (certain) refuseUnread(text.slice(0, HEAD_BYTES), file);
  // A message may hold binary attachments, and each of its parts has a character set of its own.
  if (isMessage(text)) {
    const message = certain ? Buffer.from(text) : bytes;
    if (!/^From (?! *:)/.test(text))
      return (await import('../email/email.js')).readEmail(message, file);
    // An mbox in UTF-16, with carriage returns alone, or with an odd first line.
    const lines = message.includes('\n')
      ? message
      : message.map((byte) => (byte === 13 ? 10 : byte));
    return (await import('../mailbox/mbox.js')).readMbox(file, memoryBytes(lines));
  }
  if (isBinary(text))
    throw file.unsupported('unknown format: binary data with no signature that is read');
  if (isHtml(text, file)) return (await import('../html/html.js')).readHtml(bytes, decoded, file);
  const { text: settled, encoding, guess } = await settledText(bytes, decoded, file);
  const content = { kind: 'text', text: normalText(settled) } as const;
  return {
    puid: 'x-fmt/111',
    guess,
    parts: [{ content, fields: { characterEncoding: encoding } }],
  };
}

function refuseUnread(head: string, file: SourceFile): void {
  const outlook = outlookRefusal(head, file.name);
  if (outlook) throw file.unsupported(outlook);
  const name = unreadFormat(head);
  if (name) throw file.unsupported(`unknown format: this looks like ${name}, which is not read`);
}

/** Header fields from the first line on, with an address and one more that only mail has. */
function isMessage(text: string): boolean {
  const [head] = text.slice(0, 2 ** 20).split(/\n\r?\n|\r\r/, 1);
  if (!/^(From \S+ .*[\r\n]+)?[!-9;=?-~]+[ \t]*:/.test(head)) return false;
  const unfolded = head.replace(/[\r\n]+[ \t]/g, ' ');
  const names = unfolded.match(
    /^(from|to|date|subject|received|message-id|mime-version)(?= *:)/gim,
  );
  const addressed = /^((from|to|sender|message-id) *:.*@|mime-version *:)/im.test(unfolded);
  return addressed && new Set(names).size >= 2;
}

/** Throws for markup of any other kind, whose text alone would say too little. */
function isHtml(text: string, file: SourceFile): boolean {
  const prolog = /\s+|<\?[^]*?\?>|<!--[^]*?-->/y;
  let at = 0;
  while (prolog.test(text)) at = prolog.lastIndex;
  const rest = text.slice(at);
  const declared = /^\s*<\?xml/.test(text);
  if ((declared ? /^<(!doctype\s+)?html[\s>]/i : HTML_START).test(rest)) return true;
  const tag = /<([\p{L}_][\p{L}\d_.:-]*)(?:[\s/>]|$)/u.exec(rest);
  if (!declared && tag?.index !== 0 && !/^<!(DOCTYPE|--)/i.test(rest)) return false;
  const line = text.slice(0, at + (tag?.index ?? 0)).split(/\r\n?|\n/).length;
  const reason = tag
    ? `wrong kind of document: expected XCDL, but its root element is <${tag[1]}>`
    : 'not well-formed XML: there is no root element';
  throw new (tag ? UnsupportedError : InputError)(reason, { document: file.name, line });
}
