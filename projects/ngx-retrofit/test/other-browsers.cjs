// Karma launchers for Debian's Firefox and WebKit. `npm run test:browsers` installs and uses them.
const { readdirSync, existsSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

/** With no DNS, Firefox can reach nothing but loopback. The rest keeps it from trying. */
const FIREFOX_PREFERENCES = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'dom.max_script_run_time': 0,
};

function Firefox(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'Firefox';
  this._start = (url) => {
    const lines = Object.entries(FIREFOX_PREFERENCES).map(
      ([name, value]) => `user_pref("${name}", ${value});`,
    );
    writeFileSync(join(this._tempDir, 'user.js'), lines.join('\n'));
    this._execCommand('firefox-esr', [
      '--headless',
      '--no-remote',
      '--profile',
      this._tempDir,
      url,
    ]);
  };
}

/** The browser that `webkit2gtk-driver` drives, if it is installed. It needs a display. */
function findMiniBrowser() {
  return readdirSync('/usr/lib')
    .flatMap((folder) =>
      ['4.1', '4.0'].map((api) => join('/usr/lib', folder, `webkit2gtk-${api}`, 'MiniBrowser')),
    )
    .find(existsSync);
}

function WebKit(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'WebKit';
  this._start = (url) => {
    // Jasmine reads the caller of each `it` from a stack, and proper tail calls leave it too short.
    process.env.JSC_useTailCalls = 'false';
    this._execCommand(findMiniBrowser(), ['--private', url]);
  };
}

Firefox.$inject = WebKit.$inject = ['baseBrowserDecorator'];

exports.findMiniBrowser = findMiniBrowser;
exports.launchers = { 'launcher:Firefox': ['type', Firefox], 'launcher:WebKit': ['type', WebKit] };
