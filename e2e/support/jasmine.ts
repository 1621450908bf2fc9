import type { Page } from '@playwright/test';
import { createRequire } from 'node:module';

const JASMINE = createRequire(import.meta.url).resolve('jasmine-core/lib/jasmine-core/jasmine.js');

const BOOT = `
  window.jasmine = jasmineRequire.core(jasmineRequire);
  Object.assign(window, jasmineRequire.interface(jasmine, jasmine.getEnv()));`;

const RUN = `(async () => {
  const report = { passed: 0, failures: [] };
  const note = ({ fullName, failedExpectations }) =>
    report.failures.push(...failedExpectations.map(({ message }) => fullName + ': ' + message));
  jasmine.getEnv().addReporter({
    specDone: (spec) => (spec.status === 'passed' ? report.passed++ : note(spec)),
    suiteDone: note,
    jasmineDone: note,
  });
  await jasmine.getEnv().execute();
  return report;
})()`;

/** Runs a bundle of specs in a page. Karma would take a build and a browser for each step. */
export async function runSpecs(
  page: Page,
  bundle: string,
): Promise<{ passed: number; failures: string[] }> {
  await page.addScriptTag({ path: JASMINE });
  await page.addScriptTag({ content: BOOT });
  await page.addScriptTag({ content: bundle });
  return page.evaluate(RUN);
}
