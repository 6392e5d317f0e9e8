import { leaf, node } from '../xml/node';
import type { Endpoint } from './endpoint';
import type { FaultStyle } from './fault';
import { OWN_NAMESPACE, PLANETS_NAMESPACE } from './namespaces';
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

/** A service of Planets. Its WSDL is named after the last step of its path. */
function historic(
  path: string,
  load: Service['load'],
  faults: FaultStyle = { alwaysServer: true },
): Service {
  return { path, wsdl: `${path.split('/').at(-1)}.wsdl`, versions: [SOAP_11], faults, load };
}

export const SERVICES: readonly Service[] = [
  {
    path: '/services/Comparator',
    wsdl: 'comparator.wsdl',
    versions: [SOAP_11, SOAP_12],
    faults: OWN_FAULTS,
    load: () => import('./endpoints/comparator.js'),
  },
  {
    path: '/services/Registry',
    wsdl: 'registry.wsdl',
    versions: [SOAP_11, SOAP_12],
    faults: OWN_FAULTS,
    load: () => import('./endpoints/registry.js'),
  },
  historic(
    '/pserv-pp-comparator/ComparatorBasicCompareTwoXcdlValues',
    () => import('./endpoints/compare-two-values.js'),
  ),
  historic(
    '/pserv-pp-comparator/ComparatorCompareMultipleXcdlValues',
    () => import('./endpoints/compare-multiple-values.js'),
  ),
  historic('/pserv-pc-fpmtool/FPMTool', () => import('./endpoints/fpm-tool.js'), PLANETS_EXCEPTION),
  historic(
    '/pserv-pc-extractor/Extractor2Binary',
    () => import('./endpoints/extractor-to-binary.js'),
    PLANETS_EXCEPTION,
  ),
  historic(
    '/pserv-pc-extractor/Extractor2URI',
    () => import('./endpoints/extractor-to-uri.js'),
    PLANETS_EXCEPTION,
  ),
  historic('/pserv-xcl/XcdlCompare', () => import('./endpoints/xcdl-compare.js')),
  historic(
    '/pserv-xcl/XcdlCompareProperties',
    () => import('./endpoints/xcdl-compare-properties.js'),
  ),
  historic(
    '/pserv-xcl/XcdlCommonProperties',
    () => import('./endpoints/xcdl-common-properties.js'),
  ),
  historic('/pserv-xcl/XcdlCharacterise', () => import('./endpoints/xcdl-characterise.js')),
  historic('/pserv-xcl/XcdlMigrate', () => import('./endpoints/xcdl-migrate.js')),
  historic('/pserv-xcl/XcdlValidate', () => import('./endpoints/xcdl-validate.js')),
];
