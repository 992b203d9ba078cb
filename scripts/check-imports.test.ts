import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';

function check(files, ...args) {
  const root = mkdtempSync(join(tmpdir(), 'fedreg-imports-'));
  copyFileSync('tsconfig.json', join(root, 'tsconfig.json'));
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const script = resolve('scripts/check-imports.js');
  const { status, stderr } = spawnSync(process.execPath, [script, ...args], { cwd: root, encoding: 'utf8' });
  rmSync(root, { recursive: true });
  return { status, problems: stderr.split('\n').filter(Boolean) };
}

const uses = (...paths) => paths.map((path) => `import '${path}';`).join('\n');
const usesType = (path) => `import type { A } from '${path}';\nexport type B = A;`;
const client = (text) => `'use client';\n${text}`;

const allowed = {
  'app/[id]/actions.ts': `'use server';\n${uses('@/lib/registry/use-case')}`,
  'app/[id]/form.tsx': client(`${uses('./actions', '@/lib/db/generated/enums')}\n${usesType('@/lib/db/client')}`),
  'components/worker/good.worker.ts': uses('@/lib/metadata/tree'),
  'lib/registry/use-case.ts': uses('@/lib/db/client', '@/lib/jobs/enqueue'),
  'lib/server/worker.ts': uses('@/lib/jobs/queues'),
  'lib/db/client.ts': uses('node:fs'),
  'lib/db/generated/enums.ts': '',
  'lib/jobs/enqueue.ts': '',
  'lib/jobs/queues.ts': '',
  'lib/metadata/tree.ts': uses('@/lib/errors', './node'),
  'lib/metadata/node.ts': usesType('./tree'),
  'lib/metadata/tree.test.ts': uses('node:fs', '@/lib/server/worker'),
  'lib/errors.ts': '',
};

const forbidden = {
  'app/[id]/leak.tsx': client(uses('@/lib/registry/use-case')),
  'components/inline-type.tsx': client("import { type A } from '@/lib/db/client';"),
  'components/request.tsx': client(uses('next/headers')),
  'components/worker/bad.worker.ts': 'void import("@/lib/metadata/file");',
  'lib/metadata/file.ts': uses('node:fs'),
  'lib/compliance/stored.ts': uses('@/lib/db/client'),
  'lib/audit/up.ts': usesType('@/lib/registry/use-case'),
  'lib/cli/helper.ts': uses('@/test/helper', './gone'),
  'test/helper.ts': '',
  'lib/mail/queue.ts': uses('@/lib/jobs/queues'),
  'lib/auth/a.ts': uses('./b'),
  'lib/auth/b.ts': uses('./a'),
  'lib/api/serve.ts': uses('./endpoints/list'),
  'lib/api/endpoints/list.ts': usesType('../shapes'),
  'lib/api/shapes.ts': '',
  'lib/registry/a/one.ts': uses('../b/x/one'),
  'lib/registry/b/x/one.ts': '',
  'lib/registry/b/y/one.ts': uses('../../c/one'),
  'lib/registry/c/one.ts': usesType('../a/one'),
};

let found;
beforeAll(() => void (found = check({ ...allowed, ...forbidden })));

test('types, server actions and tests may cross the lines that other imports may not', () => {
  expect(check(allowed)).toEqual({ status: 0, problems: [] });
});

test.each([
  'no-server-code-in-browser: app/[id]/leak.tsx -> lib/registry/use-case.ts -> lib/db/client.ts',
  'no-server-code-in-browser: components/inline-type.tsx -> lib/db/client.ts',
  'no-server-code-in-browser: components/request.tsx -> ',
  'no-server-code-in-browser: components/worker/bad.worker.ts -> lib/metadata/file.ts -> ',
  'shared-code-needs-no-node: lib/metadata/file.ts',
  'shared-code-imports-shared-code: lib/compliance/stored.ts -> lib/db/client.ts',
  'imports-point-down: lib/audit/up.ts -> lib/registry/use-case.ts',
  'imports-point-down: lib/cli/helper.ts -> test/helper.ts',
  'imports-resolve: lib/cli/helper.ts -> ./gone',
  'use-cases-only-enqueue-jobs: lib/mail/queue.ts -> lib/jobs/queues.ts',
  'no-circle-of-files: lib/auth/a.ts -> lib/auth/b.ts -> lib/auth/a.ts',
  'no-circle-of-folders: lib/api/endpoints -> lib/api/*',
  'no-circle-of-folders: lib/registry/a -> lib/registry/b',
])('reports %s', (problem) => {
  expect(found).toEqual({ status: 1, problems: expect.arrayContaining([expect.stringContaining(problem)]) });
});

test('the check before a build fails for server code in a browser, and judges nothing else', () => {
  const { status, problems } = check({ ...allowed, ...forbidden }, 'browser');
  expect([status, ...new Set(problems.map((problem) => problem.split(':')[0]))]).toEqual([
    1,
    'no-server-code-in-browser',
  ]);
});
