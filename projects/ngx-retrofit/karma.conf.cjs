const { BROWSER_FLAGS } = require('../../scripts/browser.mjs');
const { launchers } = require('./test/other-browsers.cjs');
const { wireServer } = require('./test/wire-server.cjs');

/** Prints failures alone, and ends with the counts. */
function CountReporter(baseReporterDecorator) {
  baseReporterDecorator(this);
  this.onBrowserLog = () => {};
  this.onBrowserComplete = () => {};
  this.specSuccess = () => {};
  this.onRunComplete = (_, { success, failed }) =>
    this.write(`library: ${success} passed, ${failed} failed\n`);
}
CountReporter.$inject = ['baseReporterDecorator'];

module.exports = (config) =>
  config.set({
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      launchers,
      { 'middleware:wire': ['factory', wireServer], 'reporter:count': ['type', CountReporter] },
    ],
    beforeMiddleware: ['wire'],
    reporters: ['count'],
    listenAddress: '127.0.0.1',
    hostname: 'localhost',
    browsers: ['Headless'],
    customLaunchers: { Headless: { base: 'ChromeHeadless', flags: BROWSER_FLAGS } },
    browserNoActivityTimeout: 180_000,
    browserDisconnectTimeout: 60_000,
    pingTimeout: 60_000,
    client: { jasmine: { failSpecWithNoExpectations: true, timeoutInterval: 60_000 } },
  });
