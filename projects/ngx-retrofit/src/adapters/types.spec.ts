// The compiler is the judge here: the spec build fails if a @ts-expect-error finds no error.
import { HttpResponse } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { StandardSchemaV1 } from '@standard-schema/spec';
import {
  Api,
  ApiError,
  asObservable,
  asProgress,
  asPromise,
  asResponse,
  GET,
  HttpStatusError,
  isApiError,
  Progress,
} from 'ngx-retrofit';
import { map, Observable } from 'rxjs';
import { z } from 'zod';
import { mockBackend, only, watch } from '../../test/calls';

interface User {
  id: number;
}

const UserSchema = z.object({ id: z.number() });
const AnyStandardSchema: StandardSchemaV1<unknown, User> = UserSchema;

@Api()
class Typed {
  @GET() inferred() {
    return asObservable(UserSchema).pipe(map((user) => user.id.toFixed()));
  }
  @GET() standard(): Promise<User> {
    return asPromise(AnyStandardSchema);
  }
  @GET() response(): Observable<HttpResponse<User>> {
    return asResponse();
  }
  @GET() progress(): Observable<Progress<User>> {
    return asProgress(UserSchema);
  }

  @GET() wrongAdapter(): Promise<User> {
    // @ts-expect-error an Observable is no Promise
    return asObservable();
  }
  @GET() wrongSchema(): Observable<string> {
    // @ts-expect-error the schema gives a User
    return asObservable(UserSchema);
  }
  @GET() wrongNull(): Promise<User> {
    // @ts-expect-error the schema may give null
    return asPromise(UserSchema.nullable());
  }
  @GET() wrongResponse(): Observable<User> {
    // @ts-expect-error a response is not its body
    return asResponse<User>();
  }
}

function detailOf(error: ApiError): unknown {
  switch (error.kind) {
    case 'business':
      return error.code;
    case 'http':
      return error.status.toFixed();
    case 'parse':
      return error.issues;
    case 'network':
      // @ts-expect-error no answer, so no status
      return error.status;
    case 'expired':
    case 'timeout':
    case 'request':
    case 'unknown':
      return error.cause;
    default:
      return error satisfies never;
  }
}

describe('types', () => {
  it('come from the schema', () => {
    mockBackend();
    const { values } = watch(TestBed.inject(Typed).inferred());
    only().flush({ id: 7 });
    expect(values).toEqual(['7']);
  });

  it('narrow by kind, and from unknown', () => {
    const caught: unknown[] = [
      new HttpStatusError({ status: 404 }),
      new Error(),
      { kind: 'http' },
      null,
    ];
    expect(caught.filter(isApiError).map(detailOf)).toEqual(['404']);
  });
});
