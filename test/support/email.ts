import { encode } from 'iconv-lite';

/** A message, as `buildEmail` takes it. Addresses are `[display name, address]`. */
export const SAMPLE_EMAIL = {
  addresses: {
    From: [['Réception, Archive', 'desk@example.org']],
    To: [
      ['Reading Room', 'room@example.org'],
      ['', 'store@[192.0.2.1]'],
    ],
    Cc: [['Bindery', 'bindery@example.net']],
  },
  subject: 'Café accounts – 5 €',
  headers: { Date: 'Tue, 3 Feb 2009 14:05:06 +0100', 'Message-ID': '<one@example.org>' },
  text: 'Café  costs 5 €.\nSee https://example.org/list.\n',
  html: '<p>Café <b>costs</b> 5 €. <a href="https://example.org/list">See</a></p>',
  attachments: [{ name: 'März.bin', bytes: Buffer.from([0, 1, 10, 13, 255]) }],
  messages: [],
};

const escaped = (bytes, mark) =>
  bytes
    .toString('latin1')
    .replace(
      /[^a-z\d]/gi,
      (each) => mark + Buffer.from(each, 'latin1').toString('hex').toUpperCase(),
    );
const base64 = (bytes) => bytes.toString('base64').replace(/.{76}/g, '$&\n');
const TRANSFERS = {
  base64,
  '8bit': (bytes) => bytes.toString('latin1').replaceAll('\r\n', '\n'),
  'quoted-printable': (bytes) => escaped(bytes, '=').replace(/(=..|.){20}/g, '$&=\n'),
};

/** The bytes of the sample with some changes. `packing` alters how it is stored, not what it says. */
export function buildEmail(changes = {}, packing = {}) {
  const { addresses, subject, headers, text, html, attachments, messages } = {
    ...SAMPLE_EMAIL,
    ...changes,
  };
  const {
    charset = 'utf-8',
    transfer = '8bit',
    words = 'B',
    boundary = 'part',
    lineEnd = '\r\n',
    fold = false,
  } = packing;
  const word = (value) => {
    const bytes = encode(value, charset);
    return `=?${charset}?${words}?${words === 'B' ? bytes.toString('base64') : escaped(bytes, '=')}?=`;
  };
  const body = (type, value) =>
    `Content-Type: ${type}; charset=${charset}\nContent-Transfer-Encoding: ${transfer}\n\n` +
    TRANSFERS[transfer](encode(value.replaceAll('\n', '\r\n'), charset));
  const multipart = (kind, parts) => {
    if (kind === 'alternative' && parts.length === 1) return parts[0];
    const line = `--${kind}-${boundary}`;
    const inside = parts.map((part) => `${line}\n${part}\n`).join('');
    return `Content-Type: multipart/${kind}; boundary="${line.slice(2)}"\n\n${inside}${line}--\n`;
  };
  const bodies = multipart('alternative', [
    ...(text === undefined ? [] : [body('text/plain', text)]),
    ...(html === undefined ? [] : [body('text/html', html)]),
  ]);
  const components = [
    ...attachments.map(
      ({ name, bytes, type = 'application/octet-stream' }) =>
        `Content-Type: ${type}\nContent-Transfer-Encoding: base64\nContent-Disposition: attachment; ` +
        `filename*=${charset}''${escaped(encode(name, charset), '%')}\n\n${base64(bytes)}`,
    ),
    ...messages.map((message) => {
      const inner = buildEmail(message, { ...packing, boundary: `in-${boundary}`, lineEnd: '\n' });
      return `Content-Type: message/rfc822\n\n${inner.toString('latin1')}`;
    }),
  ];
  const head = [
    ...Object.entries(addresses).map(([name, list]) => [
      name,
      list.map(([who, address]) => (who ? `${word(who)} <${address}>` : address)).join(', '),
    ]),
    ['Subject', word(subject)],
    ...Object.entries(headers),
    ['MIME-Version', '1.0'],
  ].map(([name, value]) => `${name}: ${fold ? value.replaceAll(' ', '\n ') : value}\n`);
  const content = components.length > 0 ? multipart('mixed', [bodies, ...components]) : bodies;
  return Buffer.from((head.join('') + content).replaceAll('\n', lineEnd), 'latin1');
}

/** Ways to store one message. */
export const PACKINGS = [
  { transfer: 'base64' },
  { transfer: 'quoted-printable', words: 'Q' },
  { charset: 'windows-1252' },
  { charset: 'gb18030', transfer: 'base64' },
  { fold: true, boundary: 'a+(b)?=' },
  { lineEnd: '\n' },
];

export const SEPARATOR = 'From desk@example.org Tue Mar  2 10:15:00 2004\n';

/** A short plain message, dated by its number. */
export const letter = (number, body = `Crate ${number} came in.\n`, more = '') =>
  `From: desk@example.org\nTo: office@example.net\nSubject: Entry ${number}\n` +
  `Date: 2 Mar ${2000 + number} 10:15:00 +0100\nMessage-ID: <${number}@example.org>\n${more}\n${body}`;

/** An mbox of messages that are already quoted. */
export const mboxOf = (...messages) =>
  Buffer.from(messages.map((each) => `${SEPARATOR}${each}\n`).join(''), 'latin1');
