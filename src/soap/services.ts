import { leaf, node } from '../xml/node';
import type { Endpoint } from './endpoint';
import type { FaultStyle } from './fault';
import { SOAP_11, SOAP_12, type SoapVersion } from './versions';

/** What the HTTP server knows of a service. Only a worker loads its operations. */
export interface Service {
  readonly path: string;
  /** Its file in wsdl/. */
  readonly wsdl: string;
  readonly versions: readonly SoapVersion[];
  readonly faults: FaultStyle;
  load(): Promise<{ readonly endpoint: Endpoint }>;
}

export const OWN_NAMESPACE = 'urn:planets-comparator:1';

const OWN_FAULTS: FaultStyle = {
  detail: ({ requestId, document, line, reason }) =>
    node('pc:ComparatorFault', { 'xmlns:pc': OWN_NAMESPACE }, [
      leaf('pc:requestId', requestId),
      leaf('pc:document', document),
      leaf('pc:line', line),
      leaf('pc:reason', reason),
    ]),
};

export const SERVICES: readonly Service[] = [
  {
    path: '/services/Comparator',
    wsdl: 'comparator.wsdl',
    versions: [SOAP_11, SOAP_12],
    faults: OWN_FAULTS,
    load: () => import('./endpoints/comparator.js'),
  },
];
