import type { Page } from './page';

/** In the order of the menu. The first is at the root. */
export const PAGES: readonly {
  readonly name: string;
  readonly title: string;
  load(): Promise<{ readonly page: Page }>;
}[] = [
  { name: 'compare', title: 'Compare', load: () => import('./compare/page.js') },
  { name: 'runs', title: 'Runs', load: () => import('./runs/page.js') },
  { name: 'plans', title: 'Plans', load: () => import('./plans/page.js') },
  { name: 'tools', title: 'Tools', load: () => import('./tools/page.js') },
  { name: 'service', title: 'Service', load: () => import('./service/page.js') },
];
