import '@angular/compiler';
import { createApplication } from '@angular/platform-browser';
import { firstValueFrom } from 'rxjs';
import { appConfig } from './config';
import type { Call } from './contract';
import { NotesApi } from './notes.api';
import { TokenStore } from './token-store';

const store = new TokenStore();
let notes: NotesApi;

async function failureOf({ id, kind }: Call): Promise<string | undefined> {
  try {
    const answer = await firstValueFrom(notes[kind](id));
    return answer.id === id ? undefined : `${kind} ${id}: got the answer to ${answer.id}`;
  } catch (error) {
    return `${kind} ${id}: ${error}`;
  }
}

window.app = {
  async start(launch) {
    store.write(launch.signIn);
    const { injector } = await createApplication(appConfig(launch, store));
    notes = injector.get(NotesApi);
  },
  setStorageLag(ms) {
    store.lag = ms;
  },
  async fire(calls) {
    const failures = await Promise.all(calls.map(failureOf));
    return failures.filter((failure) => failure !== undefined);
  },
};
