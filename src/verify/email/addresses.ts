import { valuesWith, type Mailbox } from '../../extractor/fields';
import { spelling } from '../../extractor/values';
import type { Observation } from '../check';
import { shown } from '../metadata/compare-facts';
import { pairUp } from '../metadata/pair-up';
import { valuesIn } from '../part-values';
import { forEachMessage, keptValues, lost, type MessagePair } from './messages';

const HEADERS = new Map(
  Object.entries({
    emailCreator: 'From',
    emailSender: 'Sender',
    emailReplyTo: 'Reply-To',
    emailTo: 'To',
    emailCc: 'Cc',
    emailBcc: 'Bcc',
  }),
);
const PARTS = {
  '': 'address',
  LocalPart: 'local part',
  Domain: 'domain',
  DomainLiteral: 'domain literal',
  DisplayName: 'display name',
} as const;

type Part = keyof typeof PARTS;
type Parts = Readonly<Record<Part | 'address', string | undefined>>;

/**
 * One part of each address in a header. Whole addresses are paired first, so that their order is
 * free, and yet a name or a domain cannot move from one to another.
 */
export const sameAddresses = forEachMessage((pair, properties) =>
  properties.flatMap((property) => {
    const role = property.replace(/(LocalPart|Domain|DomainLiteral|DisplayName)$/, '');
    const header = HEADERS.get(role);
    if (!header) return [{ outcome: 'unknown', message: `${property}: not a part of an address` }];
    return compareParts(pair, role, header, property.slice(role.length) as Part);
  }),
);

function compareParts(pair: MessagePair, role: string, header: string, part: Part): Observation[] {
  const { pairs, added } = pairUp(
    valuesWith(valuesIn(pair.source[0], role), 'address').map(partsOf),
    valuesWith(keptValues(pair, role), 'address').map(partsOf),
    [(each) => each[''], (each) => each.address, (each) => each.DisplayName, () => ''],
  );
  const kept = pairs.flatMap(([a, b]): Observation[] => {
    const [source, target] = [a[part], b?.[part]];
    if (source === undefined) return [];
    if (source === target) return [{ outcome: 'same', source, target }];
    const fate = target === undefined ? lost(pair) : `became ${shown(target, source)}`;
    const whose = part === '' ? '' : ` of ${shown(a.address ?? '')}`;
    const message = `${header}: ${PARTS[part]} ${shown(source, target)}${whose} ${fate}`;
    return [{ outcome: 'changed', message, source, target }];
  });
  // Another recipient or author makes it another record. Said once, with the part all have.
  const others = (part === '' || part === 'LocalPart' ? added : []).map(
    ({ address = '' }): Observation => ({
      outcome: 'changed',
      message: `${header}: address ${shown(address)} added`,
      target: address,
    }),
  );
  return [...kept, ...others];
}

function partsOf(mailbox: Mailbox): Parts {
  const { address, displayName } = mailbox;
  const at = address.lastIndexOf('@');
  const domain = at < 0 ? undefined : address.slice(at + 1);
  const literal = domain?.startsWith('[');
  return {
    '': spelling(mailbox),
    address,
    LocalPart: at < 0 ? address : address.slice(0, at),
    Domain: literal ? undefined : domain,
    DomainLiteral: literal ? domain : undefined,
    DisplayName: displayName,
  };
}
