/*
 * Odd and even headers go by a page's number. That is its place in the file, unless the numbering
 * starts afresh, which only a number printed on the page can show.
 */
import type { Observation } from '../../check';
import { unknown } from '../stated';
import { pageList } from './findings';

/** A page of a section that has one header for odd pages and another for even ones. */
export interface FacingPage {
  /** In the file, from 1. */
  readonly place: number;
  readonly section: number;
  readonly hasOddHeader: boolean;
  /** Printed outside the body, and no part of the header's own words. */
  readonly numbers: readonly number[];
}

export function swappedSides(pages: readonly FacingPage[], role: string): Observation[] {
  const fits = (page: FacingPage, number: number): boolean =>
    page.hasOddHeader === (number % 2 === 1);
  const shifted = pages.filter((page) => !fits(page, page.place));
  const renumbered = new Set(
    shifted
      .filter((page) => page.numbers.some((number) => fits(page, number)))
      .map(({ section }) => section),
  );
  const wrong = pages
    .filter((page) => !fits(page, page.place + Number(renumbered.has(page.section))))
    .filter((page) => !page.numbers.some((number) => fits(page, number)))
    .map(({ place }) => place);
  if (wrong.length === 0) return [];
  const fault = `those of odd and even pages have changed places on ${pageList(wrong)}`;
  return [unknown(`${role}: ${fault}, unless the numbering starts afresh`)];
}
