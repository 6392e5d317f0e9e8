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

export const PLANETS_NAMESPACE = 'http://planets-project.eu/services';

const OWN_FAULTS: FaultStyle = {
  detail: ({ requestId, document, line, reason }) =>
    node('pc:ComparatorFault', { 'xmlns:pc': OWN_NAMESPACE }, [
      leaf('pc:requestId', requestId),
      leaf('pc:document', document),
      leaf('pc:line', line),
      leaf('pc:reason', reason),
    ]),
};

const PLANETS_EXCEPTION: FaultStyle = {
  alwaysServer: true,
  detail: ({ message }) =>
    node('ps:PlanetsException', { 'xmlns:ps': PLANETS_NAMESPACE }, leaf('message', message)),
};

export const SERVICES: readonly Service[] = [
  {
    path: '/services/Comparator',
    wsdl: 'comparator.wsdl',
    versions: [SOAP_11, SOAP_12],
    faults: OWN_FAULTS,
    load: () => import('./endpoints/comparator.js'),
  },
  {
    path: '/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues',
    wsdl: 'ComparatorBasicCompareTwoXcdlValues.wsdl',
    versions: [SOAP_11],
    faults: { alwaysServer: true },
    load: () => import('./endpoints/compare-two-values.js'),
  },
  {
    path: '/pserv-pp-comparator/ComparatorCompareMultipleXcdlValues',
    wsdl: 'ComparatorCompareMultipleXcdlValues.wsdl',
    versions: [SOAP_11],
    faults: { alwaysServer: true },
    load: () => import('./endpoints/compare-multiple-values.js'),
  },
  {
    path: '/pserv-pc-fpmtool/FPMTool',
    wsdl: 'FPMTool.wsdl',
    versions: [SOAP_11],
    faults: PLANETS_EXCEPTION,
    load: () => import('./endpoints/fpm-tool.js'),
  },
  {
    path: '/pserv-xcl/XcdlCompare',
    wsdl: 'XcdlCompare.wsdl',
    versions: [SOAP_11],
    faults: { alwaysServer: true },
    load: () => import('./endpoints/xcdl-compare.js'),
  },
  {
    path: '/pserv-xcl/XcdlCompareProperties',
    wsdl: 'XcdlCompareProperties.wsdl',
    versions: [SOAP_11],
    faults: { alwaysServer: true },
    load: () => import('./endpoints/xcdl-compare-properties.js'),
  },
  {
    path: '/pserv-xcl/XcdlCommonProperties',
    wsdl: 'XcdlCommonProperties.wsdl',
    versions: [SOAP_11],
    faults: { alwaysServer: true },
    load: () => import('./endpoints/xcdl-common-properties.js'),
  },
  {
    path: '/pserv-xcl/XcdlValidate',
    wsdl: 'XcdlValidate.wsdl',
    versions: [SOAP_11],
    faults: { alwaysServer: true },
    load: () => import('./endpoints/xcdl-validate.js'),
  },
];
