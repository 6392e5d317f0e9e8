import type { Violation, XmlElement } from '../xml/element';
import type { SchemaView } from '../xml/validate';

const AGENT = /^(Name|Description|Address|Website|Mail|Telephone|Support|Source)$/;
const ENVIRONMENT = new RegExp(
  '^(OperatingSystem|ServicePack|ProcessorType|AudioSampleRate|(Input|Storage|Network)Device|' +
    // ProcessorMinimum and ProcessorRecommended are a known slip, to be reported and not let through.
    'DataExtraction|(Processor(Speed)?|Memory|StorageSpace|ScreenResolution[HV]|ScreenColourDepth|' +
    'AudioBitDepth|AudioChannels)(Minimum|Recommended))$',
);

/** The elements that PTDL lets a writer extend, each with the children that it defines. */
const EXTENSIBLE = new Map<string, RegExp>([
  [
    'GeneralInfo',
    /^(Name|Version|Description|Location|InstallGuide|UserGuide|ProgrammingLanguage|CreationDate|Developer|InputFormat|InputMaxSize|InterfaceType|UILanguage|ProgrammingInterface|License|Price)$/,
  ],
  [
    'Evaluation',
    /^(Speed|Stability|Accuracy|Difficulty(Download|Install|Config|Use|Average)|Source)$/,
  ],
  ['HostEnvironment', ENVIRONMENT],
  ['TargetEnvironment', ENVIRONMENT],
  ['Developer', AGENT],
  ['Creator', AGENT],
  ['SuppliedBy', AGENT],
  ['LastModifiedBy', AGENT],
]);

/**
 * PTDL allows extension elements without a namespace after optional elements, which XSD 1.0 cannot
 * express. Each is shown to the schema in a namespace of its own, so its position is still checked.
 */
export const PTDL_VIEW: SchemaView = {
  replace(element: XmlElement) {
    const { parent } = element;
    const defined = parent?.namespace === element.namespace && EXTENSIBLE.get(parent.name);
    if (!defined || defined.test(element.name)) return element;
    return { ...element, namespace: 'extension', children: [] };
  },
};

/** Adds how to mend the mistake that the PTDL report's own example makes. */
export function withPtdlAdvice(violation: Violation): Violation {
  if (!/^Element 'Processor(Minimum|Recommended)'/.test(violation.message)) return violation;
  return {
    line: violation.line,
    message:
      'PTDL has no ProcessorMinimum or ProcessorRecommended: rename them ProcessorSpeedMinimum ' +
      'and ProcessorSpeedRecommended, and move them before MemoryMinimum',
  };
}
