import { packageVersion } from '../../io/package-files';
import { leaf, node } from '../../xml/node';
import type { Operation } from '../endpoint';
import { wrappedResponse } from './wrapped';

const PRODUCT = 'planets-comparator';

export interface ServiceFacts {
  /** The Java interface below eu.planets_project.services, which clients load by this name. */
  readonly type: `${'compare' | 'characterise' | 'migrate' | 'validate'}.${string}`;
  readonly description: string;
  readonly instructions: string;
  readonly inputFormats?: readonly string[];
  /** What a migration makes of each input format. */
  readonly outputFormat?: string;
  readonly parameters?: readonly Readonly<Record<'name' | 'value' | 'description', string>>[];
}

/** The PlanetsServiceDescribe operation of a 2010 service. */
export function describeService(facts: ServiceFacts): Operation {
  const title = `Xcdl${facts.type.split('.')[1]}`;
  const version = packageVersion();
  return (request, { baseUrl, path }) =>
    wrappedResponse(
      request,
      'PlanetsService',
      node('n:PlanetsServiceDescription', {}, [
        leaf('dc:title', title),
        leaf('s:classname', `${PRODUCT}.${title}`),
        leaf('s:type', `eu.planets_project.services.${facts.type}`),
        leaf('s:endpoint', `${baseUrl}${path}?wsdl`),
        facts.parameters?.map(({ name, value, description }) =>
          node('s:parameters', {}, [
            leaf('name', name),
            leaf('value', value),
            leaf('type', 'String'),
            leaf('description', description),
          ]),
        ),
        node('t:tool', {}, [
          leaf('t:identifier', `pkg:npm/${PRODUCT}@${version}`),
          leaf('t:name', PRODUCT),
          leaf('t:version', version),
          leaf('t:description', 'Tells whether a file migration lost anything.'),
          leaf('t:homepage', `${baseUrl}/`),
        ]),
        leaf('dc:description', facts.description),
        leaf('s:version', version),
        leaf('dc:identifier', `${PRODUCT}/${version}/${title}`),
        leaf('dc:creator', `The ${PRODUCT} project`),
        leaf('dc:publisher', `The ${PRODUCT} project`),
        leaf('s:instructions', facts.instructions),
        leaf('s:furtherInfo', `${baseUrl}/`),
        leaf('s:logo', `${baseUrl}/logo.svg`),
        facts.inputFormats?.map((format) => leaf('s:inputFormat', format)),
        facts.outputFormat !== undefined &&
          facts.inputFormats?.map((format) =>
            node('s:migrationPath', {}, [
              leaf('inputFormat', format),
              leaf('outputFormat', facts.outputFormat),
            ]),
          ),
      ]),
    );
}
