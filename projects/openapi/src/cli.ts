#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';

// A run is over before the optimising compiler pays off: on GitHub's document, its background
// threads take about as much processor time as the work itself.
setFlagsFromString('--no-opt');
const { runCommand } = await import('./command.js');

process.exitCode = await runCommand(process.argv.slice(2), {
  workingFolder: process.cwd(),
  out: (text) => process.stdout.write(text),
  error: (text) => process.stderr.write(text),
});
