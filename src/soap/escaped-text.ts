/**
 * Carries any string through XML, which has no way to write a control character or half a
 * surrogate pair. Such a character is spelt `_xHHHH_`, as in SQL/XML and Office Open XML. So is an
 * underscore that might be read as the start of that, and a `<` that would open a CDATA section:
 * the soap package sends those as markup.
 */

const TO_ESCAPE =
  // eslint-disable-next-line no-control-regex -- these are the characters to find
  /[\0-\x08\v\f\x0e-\x1f\uFFFE\uFFFF\p{Surrogate}]|_(?=x[\dA-F]{4})|^<(?=!\[CDATA)/gu;

export function escapeText(text: string): string {
  return text.replace(
    TO_ESCAPE,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

export function unescapeText(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
