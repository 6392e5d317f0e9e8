export interface MediaType {
  /** In lower case, such as `text/xml`. */
  readonly type: string;
  /** By lower-case name. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** Reads a Content-Type as clients write it: many leave `type=text/xml` without its quotes. */
export function parseMediaType(header: string): MediaType {
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of header.matchAll(
    /;\s*([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/g,
  )) {
    parameters.set(name.toLowerCase(), bare ?? quoted.replace(/\\(.)/g, '$1'));
  }
  return { type: header.split(';', 1)[0].trim().toLowerCase(), parameters };
}
