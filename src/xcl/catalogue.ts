import { readdirSync } from 'node:fs';
import { packagePath, packageText } from '../io/package-files';

/** What a property's value is like. A `reference` has only an objectRef. */
export type ValueShape =
  | 'int'
  | 'rational'
  | 'intList'
  | 'rationalList'
  | 'string'
  | 'label'
  | 'binaryNormData'
  | 'textNormData'
  | 'reference';

/** A property of the XCL vocabulary. */
export interface CatalogueProperty {
  /** Its number in the vocabulary. A few numbers serve two properties, so match by name. */
  readonly id: number;
  readonly name: string;
  /** Other generations' names for the same property. */
  readonly aliases: readonly string[];
  readonly description: string;
  readonly unit?: string;
  readonly type: 'int' | 'rational' | 'string' | 'XCLLabel' | 'time' | 'bool';
  /** What one value looks like, which decides the metrics that fit. */
  readonly shape: ValueShape;
  /** An object may have several value sets of it. */
  readonly multiple?: boolean;
  /** Its values apply to ranges of the normData. */
  readonly ranged?: boolean;
  /**
   * It says how the file is stored, and not what it holds. `ofSamples`: it says how to read the
   * normData, and so is storage only once the samples themselves are compared.
   */
  readonly storage?: 'always' | 'ofSamples';
  /**
   * Given where to gain the property changes what is shown: the values that say no more than its
   * absence does, such as an upright orientation.
   */
  readonly usual?: readonly string[];
}

/** A file format, with the PUIDs of its versions. */
export interface CatalogueFormat {
  readonly name: string;
  readonly puids: readonly string[];
  readonly properties: readonly CatalogueProperty[];
}

/** An entry of a file in data/properties. */
type StoredProperty = Omit<CatalogueProperty, 'aliases'> & { readonly aliases?: readonly string[] };

/** A file in data/formats. */
interface StoredFormat {
  readonly name: string;
  readonly puids: readonly string[];
  readonly properties: readonly string[];
  /** Where this format holds a property in another way than most do. */
  readonly overrides?: Readonly<Record<string, Partial<Pick<CatalogueProperty, 'type' | 'shape'>>>>;
}

let propertiesByName: ReadonlyMap<string, CatalogueProperty> | undefined;
let formats: readonly CatalogueFormat[] | undefined;

/**
 * The property with this name or alias, trimmed and in any letter case. All its names give the same
 * object, so normData is binary here; a format's own list says when it is text.
 */
export function findProperty(name: string): CatalogueProperty | undefined {
  propertiesByName ??= readProperties();
  return propertiesByName.get(keyOf(name));
}

/** The format with this PUID, spelt like `fmt/10`. */
export function findFormat(puid: string): CatalogueFormat | undefined {
  return allFormats().find((format) => format.puids.includes(puid));
}

/** Every format in the catalogue. */
export function allFormats(): readonly CatalogueFormat[] {
  formats ??= readFormats();
  return formats;
}

function keyOf(name: string): string {
  return name.trim().toLowerCase();
}

function readFolder<Stored>(folder: string): Stored[] {
  return readdirSync(packagePath('data', folder))
    .sort()
    .map((file) => JSON.parse(packageText('data', folder, file)) as Stored);
}

function readProperties(): ReadonlyMap<string, CatalogueProperty> {
  return new Map(
    readFolder<{ properties: readonly StoredProperty[] }>('properties')
      .flatMap(({ properties }) => properties)
      .flatMap((entry) => {
        const property = { ...entry, aliases: entry.aliases ?? [] };
        return [property.name, ...property.aliases].map((name) => [keyOf(name), property] as const);
      }),
  );
}

function readFormats(): readonly CatalogueFormat[] {
  return readFolder<StoredFormat>('formats').map((format) => ({
    name: format.name,
    puids: format.puids,
    properties: format.properties.map((name) => propertyOf(format, name)),
  }));
}

function propertyOf(format: StoredFormat, name: string): CatalogueProperty {
  const property = findProperty(name);
  if (property === undefined) {
    throw new Error(`data/formats: ${format.name} lists the unknown property ${name}`);
  }
  return { ...property, ...format.overrides?.[name] };
}
