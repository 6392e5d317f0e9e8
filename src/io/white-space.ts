/** With one space for each run of white space, and none at either end. */
export function collapsed(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
