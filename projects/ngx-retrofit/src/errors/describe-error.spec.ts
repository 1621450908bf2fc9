import { BusinessError, describeError, HttpStatusError, NetworkError } from 'ngx-retrofit';

describe('describeError()', () => {
  const http = (status: number) => new HttpStatusError({ status, message: 'for developers' });

  it("gives the server's message, or a sentence for the status or the kind", () => {
    const errors = [
      new BusinessError({ message: 'Sold out' }),
      new BusinessError(),
      http(404),
      http(500),
      new NetworkError(),
      'text',
    ];
    expect(errors.map((error) => describeError(error))).toEqual([
      'Sold out',
      'The request was declined.',
      'That could not be found.',
      'The server could not complete the request.',
      'Cannot reach the server. Check your connection.',
      'Something went wrong.',
    ]);
  });

  it("prefers the app's texts, even one for the kind to its own for the status", () => {
    const german = { http: 'Serverfehler.', 404: 'Nicht gefunden.', business: 'Abgelehnt.' };
    const errors = [
      http(404),
      http(403),
      new BusinessError(),
      new BusinessError({ message: 'Ausverkauft' }),
    ];
    expect(errors.map((error) => describeError(error, german))).toEqual([
      'Nicht gefunden.',
      'Serverfehler.',
      'Abgelehnt.',
      'Ausverkauft',
    ]);
  });
});
