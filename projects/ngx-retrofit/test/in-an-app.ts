import { provideZoneChangeDetection, provideZonelessChangeDetection, Type } from '@angular/core';
import { ComponentFixture, TestBed } from '@angular/core/testing';
import { TestRequest } from '@angular/common/http/testing';
import { Api, asObservable, Body, DELETE, GET, Path, PUT } from 'ngx-retrofit';
import { Observable } from 'rxjs';
import { sent, until } from './calls';

export interface Plant {
  id: number;
  name: string;
}

@Api('plants')
export class PlantApi {
  @GET()
  list(): Observable<Plant[]> {
    return asObservable();
  }

  @GET('{id}')
  get(@Path('id') id: number | string): Observable<Plant> {
    return asObservable();
  }

  @PUT('{id}')
  save(@Path('id') id: number, @Body() plant: Plant): Observable<Plant> {
    return asObservable();
  }

  @DELETE('{id}')
  remove(@Path('id') id: number): Observable<void> {
    return asObservable();
  }
}

export const FERN: Plant = { id: 1, name: 'Fern' };
export const MOSS: Plant = { id: 2, name: 'Moss' };

/** Declares specs once under zone.js and once without it. */
export function withAndWithoutZones(title: string, specs: () => void): void {
  for (const [how, provide] of [
    ['zone.js', provideZoneChangeDetection],
    ['no zones', provideZonelessChangeDetection],
  ] as const) {
    describe(`${title}, under ${how}`, () => {
      beforeEach(() => void TestBed.configureTestingModule({ providers: [provide()] }));
      specs();
    });
  }
}

/** Creates a component that Angular then renders by itself, as in an app. */
export function render<T>(component: Type<T>): ComponentFixture<T> {
  const fixture = TestBed.createComponent(component);
  fixture.autoDetectChanges();
  return fixture;
}

export function textOf(fixture: ComponentFixture<unknown>): string {
  return fixture.nativeElement.textContent.trim();
}

export function untilShown(fixture: ComponentFixture<unknown>, text: string): Promise<void> {
  return until(() => textOf(fixture) === text);
}

/** Waits for requests on the testing back end, and takes them. */
export async function nextRequests(count = 1): Promise<TestRequest[]> {
  const requests: TestRequest[] = [];
  await until(() => requests.push(...sent().filter(({ cancelled }) => !cancelled)) >= count);
  return requests;
}

export async function answer(body: object | null, count = 1): Promise<void> {
  for (const request of await nextRequests(count)) request.flush(body);
}
