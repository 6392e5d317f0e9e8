import type { FormatRow } from '../../format';
import { CAMERA_RAW, refusing } from './refused';

const RAW_SIGNATURES = {
  CR2: /^(II\*\0|MM\0\*)[^]{4}CR\cB/,
  CR3: /^[^]{4}ftypcrx /,
  CRW: /^II[^]{4}HEAPCCDR/,
  ORF: /^(IIR[OS][\b]\0|MMOR\0\0)/,
  RW2: /^IIU\0[^]\0/,
  RAF: /^FUJIFILMCCD-RAW/,
  MRW: /^\0MRM/,
  X3F: /^FOVb[^]\0/,
  IIQ: /^(II\*\0|MM\0\*)[^]{4}(IIII[^]waR|MMMMRaw)/,
};

/** Whether an ISO media file lists one of these brands. */
function branded(brands: RegExp): FormatRow['matches'] {
  return (head) =>
    head.startsWith('\0\0\0') &&
    head.startsWith('ftyp', 4) &&
    (head.slice(8, head.charCodeAt(3)).match(/[^]{4}/g) ?? []).some((each) => brands.test(each));
}

function refused(name: string, matches: FormatRow['matches'], reason: string): FormatRow {
  return {
    name,
    kind: 'text',
    listedAs: [],
    matches,
    load: () => Promise.resolve(refusing(`${name} ${reason}`)),
  };
}

/** Photographs that are refused by name. Inside a document, one is kept as it is stored. */
export const UNREAD_PHOTOGRAPHS: readonly FormatRow[] = [
  ...Object.entries(RAW_SIGNATURES).map(([name, signature]) =>
    refused(name, (head) => signature.test(head), CAMERA_RAW),
  ),
  refused('AVIF', branded(/avi[fs]/), 'cannot be read: decoders do not agree on its pixels'),
  refused('HEIC (HEIF)', branded(/he[iv][cxms]|m[is]f1/), 'cannot be read: there is no decoder'),
];
