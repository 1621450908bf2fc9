import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormArray, FormControl, FormGroup, Validators } from '@angular/forms';
import { disabled, form, submit } from '@angular/forms/signals';
import { BusinessError, HttpStatusError, NetworkError } from 'ngx-retrofit';
import { serverErrors, setServerErrors } from 'ngx-retrofit/forms';

const rejected = (errors: object) => new HttpStatusError({ status: 422, body: { errors } });
const ERRORS = rejected({
  First_Name: ['is short', 'is taken'],
  'Rows[1].bed': ['is full'],
  locked: ['is set'],
  ghost: ['is odd'],
});
const IN_DATA = new BusinessError({
  status: 200,
  data: { first_name: 'is short', traceId: 'abc' },
});

describe('setServerErrors()', () => {
  const create = () =>
    new FormGroup({
      firstName: new FormControl('', Validators.required),
      locked: new FormControl({ value: '', disabled: true }),
      rows: new FormArray([0, 1].map(() => new FormGroup({ bed: new FormControl(1) }))),
    });

  it('puts each message at its control, and the rest on the form, until an edit', () => {
    const group = create();
    setServerErrors(group, ERRORS);
    const bed = group.get('rows.1.bed')!;
    expect([group.controls.firstName.errors, bed.errors, bed.touched, group.errors]).toEqual([
      { required: true, server: 'is short. is taken.' },
      { server: 'is full' },
      true,
      { server: 'is set. is odd.' },
    ]);
    group.controls.firstName.setValue('Ada');
    expect([group.controls.firstName.errors, group.errors, bed.errors]).toEqual([
      null,
      null,
      { server: 'is full' },
    ]);
  });

  it('leaves the form fit to be sent again after a 503', () => {
    const group = create();
    group.controls.firstName.setValue('Ada');
    setServerErrors(group, ERRORS);
    setServerErrors(group, new HttpStatusError({ status: 503 }));
    expect(group.valid).toBeTrue();
  });

  it("takes from the envelope's data only what fits a control", () => {
    const group = create();
    setServerErrors(group, IN_DATA);
    expect([group.controls.firstName.getError('server'), group.errors]).toEqual(['is short', null]);
  });
});

describe('serverErrors()', () => {
  const create = () =>
    TestBed.runInInjectionContext(() =>
      form(signal({ firstName: '', locked: '', rows: [{ bed: 1 }, { bed: 1 }] }), (path) =>
        disabled(path.locked),
      ),
    );
  const messagesOf = (field: () => { errors(): readonly { kind: string; message?: string }[] }) =>
    field()
      .errors()
      .map(({ kind, message }) => `${kind}: ${message}`);

  it('puts each message at its field, and the rest on the form, until an edit', async () => {
    const tree = create();
    await submit(tree, async () => serverErrors(tree, ERRORS));
    expect([tree.firstName, tree.rows[1].bed, tree].map(messagesOf)).toEqual([
      ['server: is short', 'server: is taken'],
      ['server: is full'],
      ['server: is set', 'server: is odd'],
    ]);
    tree.firstName().value.set('Ada');
    expect([tree.firstName, tree.rows[1].bed, tree].map(messagesOf)).toEqual([
      [],
      ['server: is full'],
      [],
    ]);
  });

  it("gives nothing for a 503, and from the envelope's data only what fits a field", () => {
    const tree = create();
    expect([new NetworkError(), IN_DATA].map((error) => serverErrors(tree, error).length)).toEqual([
      0, 1,
    ]);
  });
});
