/** The number in a profile's or XMP's text, such as 72, 0.5 or 300/7. NaN for anything else. */
export function numberOf(text: string): number {
  const [top, bottom = '1', ...rest] = text.split('/');
  return top.trim() === '' || rest.length > 0 ? NaN : Number(top) / Number(bottom);
}
