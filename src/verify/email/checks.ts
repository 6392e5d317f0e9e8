import type { Checks } from '../check';
import { sameAddresses } from './addresses';
import { sameBodies, sameBodyLinks } from './bodies';
import { sameAttachments, sameComponents } from './components';
import { sameHeaderValues, sameIdDomains, sameOtherHeaders } from './headers';

export const CHECKS: Checks = {
  sameAddresses,
  sameHeaderValues,
  sameIdDomains,
  sameOtherHeaders,
  sameBodies,
  sameBodyLinks,
  sameAttachments,
  sameComponents,
};
