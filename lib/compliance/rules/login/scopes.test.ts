import { expect, test } from 'vitest';
import { idp, sp } from '@/test/metadata/builders';
import { after, role } from '@/test/metadata/login';
import { runRule, testRule } from '@/test/metadata/test-rule';
import { assertsOwnScopes } from './scopes';

const asserting = (scope, ...scopes) => ({
  entity: idp({ scope }),
  ...after({ attributes: [{ name: 'urn:oid:1.3.6.1.4.1.5923.1.1.1.6', count: 1, longest: 20, scopes }] }),
});
const below = /^([a-z]{1,63}\.)*example\.org$/;

testRule(assertsOwnScopes, {
  passes: [asserting('example.org', 'example.org'), asserting(below, 'example.org', 'law.example.org')],
  fails: [
    {
      ...asserting('example.org', 'example.org', 'law.example.org'),
      at: role,
      message: /eduPersonPrincipalName came with the scope law\.example\.org/,
    },
    { ...asserting('example.org', 'Example.org'), at: role, message: /does not list/ },
    { ...asserting(below, 'badexample.org'), at: role, message: /does not list/ },
    { ...asserting(/example\.org/, 'example.org.example.net'), at: role, message: /does not list/ },
    { ...asserting(/^(?!x)example\.org$/, 'example.org'), at: role, message: /cannot run/ },
    { ...asserting('example.org', null), at: role, message: /one @ and a domain/ },
  ],
  doesNotApply: [sp(), after()],
});

test.each(['^(a+)+$', '(.*){200}x', '(.?){1000}'.repeat(25), '((a{999}){999}){999}'])(
  'hostile expression %$ stalls nothing',
  async (source) => {
    const started = performance.now();
    const problems = await runRule(
      assertsOwnScopes,
      asserting(new RegExp(source), ...Array(20).fill(`${'a'.repeat(240)}.org`)),
    );
    expect(problems).toHaveLength(20);
    expect(performance.now() - started).toBeLessThan(5000);
  },
);
