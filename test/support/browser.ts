import { chromium } from 'playwright-core';

/**
 * Debian's Chromium for a suite. `open(url, options)` gives a page, with Playwright's context
 * options. A script error, a dialog or a request to another origin fails the test.
 */
export function useBrowser() {
  let browser;
  const contexts = [];
  const problems = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
  });
  afterEach(async () => {
    await Promise.all(contexts.splice(0).map((context) => context.close()));
    expect(problems.splice(0)).toEqual([]);
  });
  afterAll(() => browser?.close());
  return {
    async open(url, options = {}) {
      const context = await browser.newContext(options);
      contexts.push(context);
      const page = await context.newPage();
      const { origin, href } = new URL(url);
      const foreign = (to) =>
        !['data:', 'blob:'].includes(to.protocol) &&
        (origin === 'null' ? to.href.split('#')[0] !== href : to.origin !== origin);
      await context.route(foreign, (route) => {
        problems.push(`request to ${route.request().url()}`);
        return route.abort();
      });
      page.on('pageerror', (error) => problems.push(`script error: ${error.message}`));
      page.on('console', (message) => {
        if (/Content.Security.Policy/.test(message.text())) problems.push(message.text());
      });
      page.on('dialog', (dialog) => {
        problems.push(`dialog: ${dialog.message()}`);
        return dialog.dismiss();
      });
      await page.goto(url);
      return page;
    },
  };
}
