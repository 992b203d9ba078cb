import { expect, test } from 'vitest';
import { idp, sp } from '@/test/metadata/builders';
import { runRule, testRule } from '@/test/metadata/test-rule';
import { usableScopes } from './usable';

testRule(usableScopes, {
  passes: [idp()],
  fails: [
    { entity: idp({ scope: 'ac.za' }), at: 'shibmd:Scope', message: /public suffix/ },
    {
      entity: idp({ scope: 'example.org\n' }),
      at: 'shibmd:Scope',
      message: /white space/,
      severity: 'warning',
      safe: true,
    },
  ],
  doesNotApply: [sp()],
});

test('white space, which is not published, does not hide a public suffix', async () => {
  const problems = await runRule(usableScopes, idp({ scope: ' ac.za ' }));
  expect(problems.map(({ severity }) => severity ?? 'error')).toEqual(['warning', 'error']);
});
