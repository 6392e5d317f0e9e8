import { PLANETS_NAMESPACE } from '../namespaces';

export const OBJECTS_NAMESPACE = 'http://planets-project.eu/objects';

/** The prefixes of a 2010 response. None is a default one, for which old clients read null. */
export const PREFIXES = {
  'xmlns:s': PLANETS_NAMESPACE,
  'xmlns:d': `${PLANETS_NAMESPACE}/datatypes`,
  'xmlns:t': `${PLANETS_NAMESPACE}/tools`,
  'xmlns:o': OBJECTS_NAMESPACE,
  'xmlns:dc': 'http://purl.org/dc/terms/',
};

/** A property's URI is this and its name. It is a name only, and is never fetched. */
export const ONTOLOGY = 'http://planetarium.hki.uni-koeln.de/public/XCL/ontology/XCLOntology.owl#';

/** The Planets URI of the format that a file extension stands for. */
export function extensionUri(extension: string): string {
  return `planets:fmt/ext/${extension}`;
}
