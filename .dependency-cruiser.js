// The rules for imports. scripts/check-imports.js applies them, and also looks for folders that import each other.
import { builtinModules } from 'node:module';

/** @typedef {import('dependency-cruiser').IForbiddenRuleType} Rule */

/** @type {(...names: string[]) => string} */
const lib = (...names) => `^lib/(${names.join('|')})/`;

const entryPoints = lib('api', 'web', 'cli', 'server', 'demo');
const sharedWithBrowser = lib('compliance', 'metadata', 'text');

/** From the top down, as in docs/architecture.md. A layer imports only from itself and from those below it. */
const layers = [
  '^(app|components)/',
  entryPoints,
  lib('publishing'),
  lib('registry'),
  lib('backup'),
  lib('compliance'),
  lib('trust', 'saml', 'probes', 'sign-in', 'audit', 'mail', 'auth', 'jobs', 'db', 'config', 'input'),
  lib('metadata'),
  lib('text'),
  `${lib('generated')}|^lib/[^/]+$`,
];

/** @type {Rule[]} */
const forbidden = [
  ...layers.map((path, index) => ({
    name: 'imports-point-down',
    from: { path },
    to: { path: '^(app|components|lib|bin|scripts|test|e2e|bench)/', pathNot: layers.slice(index) },
  })),
  {
    name: 'shared-code-needs-no-node',
    from: { path: [sharedWithBrowser, '^lib/errors'] },
    to: { dependencyTypes: ['core'] },
  },
  {
    name: 'shared-code-imports-shared-code',
    from: { path: sharedWithBrowser },
    to: { path: '^lib/', pathNot: [sharedWithBrowser, '^lib/errors'] },
  },
  {
    name: 'use-cases-only-enqueue-jobs',
    from: { pathNot: [entryPoints, lib('backup', 'jobs')] },
    to: { path: lib('jobs'), pathNot: '^lib/jobs/enqueue' },
  },
  {
    name: 'no-circle-of-files',
    from: {},
    to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'type-import'] } },
  },
  // No other rule can judge such an import.
  { name: 'imports-resolve', from: {}, to: { couldNotResolve: true, path: '^(@/|\\.)' } },
];

/**
 * Server code is what needs Node, the database or a request, and the folders that handle keys and secrets.
 * @type {(browserEntries: string[]) => Rule}
 */
export const noServerCodeIn = (browserEntries) => ({
  name: 'no-server-code-in-browser',
  from: { path: browserEntries },
  to: {
    reachable: true,
    path: [
      `^node:|^(${builtinModules.join('|')})$`,
      'node_modules/next/(headers|server)\\.js$',
      lib('api', 'cli', 'server', 'backup', 'trust', 'probes', 'sign-in', 'mail', 'jobs', 'db', 'config'),
    ],
    pathNot: '^lib/db/generated/enums',
  },
});

export default {
  forbidden,
  /** @type {import('dependency-cruiser').ICruiseOptions} */
  options: {
    exclude: { path: '\\.test\\.ts$' },
    doNotFollow: { path: ['node_modules/', '/generated/'] },
    tsConfig: { fileName: 'tsconfig.json' },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
