import type { XmlElement } from '../../../xml/element';
import type { TextBuilder } from '../../text-builder';
import { all, at, attribute, byAttribute, lineage } from './markup';
import type { Page } from './obstruction';
import type { Running, RunningRole } from './running';
import { colour, points } from './typography';

/** The stretches of the body that each begin a page with a master page of their own choosing. */
export class OdtSections {
  readonly masters: ReadonlyMap<string, XmlElement>;
  private readonly layouts: ReadonlyMap<string, XmlElement>;
  private readonly begun: (XmlElement | undefined)[] = [];
  private readonly hasRunningText: boolean;
  private close?: () => void;

  constructor(
    shared: XmlElement | undefined,
    private readonly body: TextBuilder,
  ) {
    this.masters = byAttribute(all(at(shared, 'master-styles'), 'master-page'), 'name');
    this.layouts = byAttribute(all(at(shared, 'automatic-styles'), 'page-layout'), 'name');
    this.hasRunningText = [...this.masters.values()].some(({ children }) =>
      children.some(({ name }) => /^(header|footer)/.test(name)),
    );
  }

  /** Call before each paragraph and table of the body, with its styles. */
  enter(line: readonly XmlElement[]): void {
    const name = line.flatMap((style) => attribute(style, 'master-page-name') ?? []).at(0);
    const master = name ? this.masters.get(name) : undefined;
    if (!master && this.begun.length > 0) return;
    this.end();
    const usual = this.masters.get('Standard') ?? [...this.masters.values()].at(0);
    const sectionStart = this.begun.push(master ?? usual);
    const groundColour = colour(attribute(this.layoutOf(master ?? usual), 'background-color'));
    if (this.hasRunningText) this.close = this.body.open({ sectionStart, groundColour }, true);
    else if (groundColour) this.close = this.body.open({ groundColour });
  }

  /** That of the section that is being read. */
  page(): Page {
    const layout = this.layoutOf(this.begun.at(-1));
    const [width, height, left, right] = [
      'page-width',
      'page-height',
      'margin-left',
      'margin-right',
    ].map((name) => points(attribute(layout, name)));
    return { width, height, left, right };
  }

  end(): void {
    this.close?.();
    this.close = undefined;
  }

  running(role: RunningRole): Running<XmlElement>[] {
    const shown = (master: XmlElement | undefined, kind = ''): XmlElement | undefined =>
      all(master, role + kind).find((each) => attribute(each, 'display') !== 'false');
    const next = (master: XmlElement): XmlElement =>
      this.masters.get(attribute(master, 'next-style-name') ?? '') ?? master;
    return this.begun.map((master) => {
      if (!master) return {};
      // Each master names that of the next page, so the pages end in a cycle.
      const chain = lineage(master, next);
      const leading = chain.indexOf(next(chain[chain.length - 1]));
      const cycle = chain.slice(leading);
      const own = shown(master) && shown(master, '-first');
      const first = own || leading > 0 ? { first: own ?? shown(master) } : {};
      if (leading > 1 || cycle.length > 2) return { first: own ?? shown(master) };
      if (cycle.length === 2) {
        const usage = attribute(this.layoutOf(cycle[0])?.parent, 'page-usage');
        const evenFirst = usage === 'left' || (usage !== 'right' && leading === 1);
        const [odd, even] = (evenFirst ? cycle.reverse() : cycle).map((each) => shown(each));
        return { ...first, odd, even };
      }
      const [usual, even] = [shown(cycle[0]), shown(cycle[0], '-left')];
      return { ...first, ...(usual && even ? { odd: usual, even } : { all: usual }) };
    });
  }

  private layoutOf(master: XmlElement | undefined): XmlElement | undefined {
    return at(
      this.layouts.get(attribute(master, 'page-layout-name') ?? ''),
      'page-layout-properties',
    );
  }
}
