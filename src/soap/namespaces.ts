export const OWN_NAMESPACE = 'urn:planets-comparator:1';

export const PLANETS_NAMESPACE = 'http://planets-project.eu/services';
