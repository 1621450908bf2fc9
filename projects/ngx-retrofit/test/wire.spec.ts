import { GET } from 'ngx-retrofit';
import { declare, valueOf } from './calls';
import { overTheWire } from './wire';

overTheWire('a spec', (wire) => {
  it('uses the back end that it names', async () => {
    const send = spyOn(XMLHttpRequest.prototype, 'send').and.callThrough();
    wire().provide();
    await valueOf(declare([GET()])());
    expect(send).toHaveBeenCalledTimes(wire().backend === 'XHR' ? 1 : 0);
  });
});
