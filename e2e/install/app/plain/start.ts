import type { ApplicationConfig } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Calls } from './calls';

/** Starts the app that uses no optional peer. */
export function start(config: ApplicationConfig): Promise<unknown> {
  return bootstrapApplication(Calls, config);
}
