import { encodingExists } from 'iconv-lite';

/** The name that the WHATWG Encoding Standard gives a label, or else one that iconv-lite knows. */
export function knownEncoding(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  try {
    return new TextDecoder(name).encoding;
  } catch {
    // iconv-lite also takes these, which are no character encodings.
    const usable = /^[a-z\d][\w.:-]*$/.test(name) && !/^(hex|base64|binary)$/.test(name);
    return usable && encodingExists(name) ? name : undefined;
  }
}
