import { expect, test } from 'vitest';
import { fedvisIdp, idp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { resolvePolicy } from './policy';
import { builtInProfiles } from './profiles';

const names = builtInProfiles.map(({ name }) => name);
const policy = (profile, ...advisoryProfiles) => resolvePolicy({ profile, advisoryProfiles, profileFiles: [] });
const context = {
  form: { answers: {}, scopeEvidence: {}, categories: ['https://refeds.org/sirtfi'], attested: [], documents: [] },
  organisation: { legalName: 'Another', website: '', proofKind: null, documents: [] },
};

test.each(names)('advice beside %s adds no error, no paperwork and no repeat', async (name) => {
  const text = idp({ without: ['md:Organization', 'md:KeyDescriptor'], replace: ['mailto:', ''] });
  const [alone, profile] = [policy(name), policy(name, ...names)];
  const { findings } = await check(text, { profile, context });
  const advice = findings.filter(({ advisory }) => advisory);
  expect(profile.paperwork).toEqual(alone.paperwork);
  expect(findings.filter(({ advisory }) => !advisory)).toEqual(
    (await check(text, { profile: alone, context })).findings,
  );
  expect(advice.length).toBeGreaterThan(0);
  expect(advice.filter(({ severity, fixIn }) => severity === 'error' || fixIn !== 'metadata')).toEqual([]);
  const said = ({ rule, range, message }) => [rule, range.start, message].join();
  for (const one of advice) expect(findings.filter((other) => said(other) === said(one))).toHaveLength(1);
});

test('paperwork that an advisory profile would ask for never shows as met', async () => {
  const { checklist } = await check(fedvisIdp(), { profile: policy('fedvis', 'safire'), context });
  expect(checklist.filter(({ requirement }) => /^SAFIRE-(07|14|36|38|39|41)/.test(requirement))).toEqual([]);
});

test('advice is one step milder, and is marked also where the text is refused', async () => {
  const profile = policy('safire', 'fedvis');
  expect((await check(idp(), { profile })).findings).toContainEqual(
    expect.objectContaining({ requirement: 'FEDVIS-17', severity: 'warning', advisory: 'fedvis' }),
  );
  expect((await check('{}', { profile })).checklist.at(-1).advisory).toBe('fedvis');
});

test('a profile that does not exist is named', () => {
  expect(() => policy('safire', 'gone')).toThrow('"gone"');
});
