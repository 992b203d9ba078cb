import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const tests = ['**/*.test.ts', 'test/**', 'e2e/**', 'bench/**'];

/** Imports point one way. Each layer names what it may not import. */
function layer(folders, forbidden) {
  const patterns = [
    { regex: `^(@/(app|components)/|${forbidden})`, message: 'See the layers in docs/architecture.md.' },
  ];
  return {
    files: folders.map((folder) => `lib/${folder}/**`),
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}
const entries = 'api|web|cli|server|demo|jobs/(?!enqueue)';

export default defineConfig(
  { ignores: ['.next', 'dist', 'data', 'test-results', 'lib/db/generated', 'lib/generated', 'next-env.d.ts'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] },
  },
  {
    files: ['{app,components,lib}/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [ts.configs.recommendedTypeChecked, reactHooks.configs.flat.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: tests,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'CallExpression[callee.property.name="toMatchObject"] :matches(Property, ArrayExpression) > Literal[regex]',
          message: 'Here a regular expression matches anything. Use expect.stringMatching.',
        },
      ],
    },
  },
  layer(['api', 'web', 'cli', 'server', 'demo', 'jobs'], '@/e2e'),
  layer(['backup'], '@/lib/(api|web|cli|server|demo|publishing|registry)'),
  layer(['publishing'], `@/lib/(${entries})`),
  layer(['registry'], `@/lib/(${entries}|publishing)`),
  layer(
    ['trust', 'saml', 'probes', 'audit', 'auth', 'db', 'mail'],
    `@/lib/(${entries}|publishing|registry|backup|compliance)`,
  ),
  layer(['compliance'], 'node:|@/lib/(?!metadata/|text/|errors$)'),
  layer(['metadata'], 'node:|@/lib/(?!text/|errors$)'),
  layer(['text'], 'node:|@/lib/'),
);
