import eslint from '@eslint/js';
import angular from 'angular-eslint';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const LIBRARY = './projects/ngx-retrofit/src';

/** The library's folders, lowest first. A folder imports only from the rows above its own. */
const LAYERS = [
  ['errors'],
  ['request'],
  ['definition', 'converters'],
  ['client'],
  ['adapters', 'interceptors'],
];

const zones = LAYERS.flatMap((layer, row) =>
  layer.map((folder) => ({
    target: `${LIBRARY}/${folder}`,
    from: LAYERS.slice(row)
      .flat()
      .filter((other) => other !== folder)
      .map((other) => `${LIBRARY}/${other}`),
  })),
);

export default defineConfig(
  globalIgnores(['**/dist', 'out-tsc', 'tmp', '**/.angular', 'test-results', 'playwright-report']),
  {
    files: ['**/*.{js,mjs,cjs}'],
    extends: [eslint.configs.recommended],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ['**/*.ts'],
    extends: [
      eslint.configs.recommended,
      typescript.configs.recommended,
      typescript.configs.stylistic,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
  {
    // A decorated parameter is read by its decorator, which the rule cannot see.
    files: ['**/*.api.ts', '**/*.spec.ts'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }] },
  },
  {
    files: ['**/*.{spec,e2e}.ts', 'projects/ngx-retrofit/test/**/*.ts'],
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  {
    files: ['projects/ngx-retrofit/**/src/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
);
