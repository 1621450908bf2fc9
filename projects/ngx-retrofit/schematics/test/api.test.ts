import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { angular, newApp, run } from './workspace';

// That the files compile and the spec passes is shown in real apps, by the install tests.
describe('ng generate ngx-retrofit:api', () => {
  it('writes a service and its spec', async () => {
    const { changed, warnings } = await run('api', await newApp(), { name: 'users' });

    assert.deepEqual(Object.keys(changed).sort(), [
      'src/app/users.api.spec.ts',
      'src/app/users.api.ts',
    ]);
    assert.match(changed['src/app/users.api.ts'], /@Api\('users'\)\nexport class UsersApi {/);
    assert.match(changed['src/app/users.api.spec.ts'], /{ UsersApi } from '.\/users.api'/);
    assert.equal(warnings, '');
  });

  for (const [options, file, type] of [
    [{ name: 'orderLines' }, 'src/app/order-lines.api.ts', 'OrderLinesApi'],
    [{ name: 'order_lines v2' }, 'src/app/order-lines-v2.api.ts', 'OrderLinesV2Api'],
    [{ name: 'UsersApi' }, 'src/app/users.api.ts', 'UsersApi'],
    [{ name: 'users.api.ts' }, 'src/app/users.api.ts', 'UsersApi'],
    [{ name: 'admin/users' }, 'src/app/admin/users.api.ts', 'UsersApi'],
    [{ name: 'admin\\users' }, 'src/app/admin/users.api.ts', 'UsersApi'],
    [{ name: 'users', flat: false }, 'src/app/users/users.api.ts', 'UsersApi'],
    [{ name: '../users', path: 'src/data/old' }, 'src/data/users.api.ts', 'UsersApi'],
    [{ name: 'users', path: 'src/a.spec.b' }, 'src/a.spec.b/users.api.ts', 'UsersApi'],
  ] as const) {
    it(`writes ${type} to ${file} for ${JSON.stringify(options)}`, async () => {
      const { changed } = await run('api', await newApp(), { ...options, skipTests: true });

      assert.deepEqual(Object.keys(changed), [file]);
      assert.ok(changed[file].includes(`export class ${type} {`));
    });
  }

  it('writes to the named library', async () => {
    const workspace = await angular('library', { name: 'kit' }, await newApp());

    const { changed } = await run('api', workspace, { name: 'a', project: 'kit', skipTests: true });

    assert.deepEqual(Object.keys(changed), ['projects/kit/src/lib/a.api.ts']);
  });

  it('follows the compiler options', async () => {
    const app = await newApp(
      {},
      { 'tsconfig.json': '{ "compilerOptions": { "noUnusedParameters": true } }' },
    );

    const { changed, warnings } = await run('api', app, { name: 'users' });

    assert.match(changed['src/app/users.api.ts'], /@Path\('id'\) _id: number/);
    assert.match(warnings, /"experimentalDecorators" is off/);
  });

  it('refuses a name that cannot be a class or a place', async () => {
    const app = await newApp();

    for (const name of ['2fa', "o'neil", 'a{b}', '<%= 1 %>', ' ', '-']) {
      await assert.rejects(run('api', app, { name }), /cannot name a class/);
    }
    await assert.rejects(run('api', app, { name: '../../../a' }), /leads out of the workspace/);
  });

  it('overwrites nothing', async () => {
    const app = await newApp({}, { 'src/app/users.api.ts': '// mine' });

    await assert.rejects(run('api', app, { name: 'users' }), /users\.api\.ts/);
    assert.equal(app.readContent('src/app/users.api.ts'), '// mine');
  });
});
