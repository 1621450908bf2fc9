import { provideLocationMocks } from '@angular/common/testing';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { providers } from './app.config';

/** Starts each spec with the app's own providers, which are all that differs between the steps. */
export function setUpApp(): void {
  beforeEach(() => {
    spyOn(console, 'log');
    TestBed.configureTestingModule({
      providers: [
        providers,
        provideHttpClientTesting(),
        provideRouter([{ path: '**', children: [] }]),
        provideLocationMocks(),
      ],
    });
  });

  afterEach(() => TestBed.inject(HttpTestingController).verify());
}

export function expectOne(method: string, url: string) {
  return TestBed.inject(HttpTestingController).expectOne({ method, url });
}
