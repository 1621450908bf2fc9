import { type StringValue, StringValueSchema } from '@bufbuild/protobuf/wkt';
import { Api, asObservable, Convert, Envelope, GET } from 'ngx-retrofit';
import { protobuf } from 'ngx-retrofit/protobuf';
import { xml } from 'ngx-retrofit/xml';
import type { Observable } from 'rxjs';

@Api('formats')
@Envelope(false)
export class FormatsApi {
  @GET('xml')
  @Convert(xml({ root: 'note' }))
  xml(): Observable<{ value: string }> {
    return asObservable();
  }

  @GET('protobuf')
  @Convert(protobuf(StringValueSchema))
  protobuf(): Observable<StringValue> {
    return asObservable();
  }
}
