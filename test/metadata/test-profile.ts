import { expect, test } from 'vitest';
import { core } from '@/lib/compliance/profiles/core';
import { check } from './check';

const nothingKnown = {
  form: { answers: {}, scopeEvidence: {}, categories: [], attested: [], documents: [] },
  organisation: { legalName: 'Another', website: 'https://another.org/', proofKind: null, documents: [] },
  registry: { otherIdps: [], blockedKeys: [], foreignKeys: [], pastCertificates: [], organisationNames: [] },
};

/**
 * A row is a requirement, the severity of its findings, an entity that breaks it, and any context. Each part of the
 * context is laid over an empty one. Every requirement in `requirements` that has a rule must have a row.
 */
export function testProfile(profile, rows, requirements = profile.requirements.slice(core.length)) {
  test.each(rows)('%s gives the severity %s', async (id, severity, text, parts = {}) => {
    const context = Object.fromEntries(
      Object.entries(parts).map(([name, part]) => [name, { ...nothingKnown[name], ...part }]),
    );
    if (context.registry) context.registry.entityID = /entityID="([^"]*)/.exec(text)[1];
    const { findings, checklist } = await check(text, { profile, context });
    const own = ({ requirement }) => requirement === id;
    expect([...new Set(findings.filter(own).map((finding) => finding.severity))]).toEqual([severity]);
    expect(checklist.find(own).status).toBe('not-met');
  });
  test(`the table has every requirement of ${profile.name} that a rule decides`, () => {
    const decided = requirements.filter(({ rules }) =>
      rules.some(({ id, source }) => !source && id !== 'form/attested'),
    );
    expect(rows.map(([id]) => id)).toEqual(expect.arrayContaining(decided.map(({ id }) => id)));
  });
}
