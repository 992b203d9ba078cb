import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { idp, sp } from '@/test/metadata/builders';
import { check } from '@/test/metadata/check';
import { builtInProfiles } from '.';

const rows = [
  ...readFileSync('test/fixtures/requirements.md', 'utf8').matchAll(/^\| ([A-Z\d]+-\d+) \| (.*?) \| .* \| (.*?) \|$/gm),
];
const prefixes = { 'safire-2025': 'SAFIRE', saml2int: 'S2INT', 'metadata-management': 'MGMT' };
const levels = { notice: 'RECOMMENDED', 'IdP MUST, SP SHOULD': 'MUST' };

/** What must be there, whatever the row's label says. */
const evidence = {
  rule: ({ rules }) => rules.some(({ needs, source }) => !needs && !source),
  context: ({ rules }) => rules.some(({ id, needs, reads }) => (needs ?? reads) && id !== 'form/attested'),
  live: ({ rules }) => rules.some(({ source }) => source === 'live'),
  login: ({ rules }) => rules.some(({ source }) => source === 'login'),
  attest: ({ id }, { attestations }) => attestations.some(({ requirement }) => requirement === id),
  review: ({ id }, { reviews }) => reviews.some(({ requirement }) => requirement === id),
};

test.each(builtInProfiles)('$name enforces each of its requirements, at its level', (profile) => {
  const prefix = prefixes[profile.name] ?? profile.name.toUpperCase();
  const own = rows.filter(([, id]) => ['CORE', prefix].includes(id.split('-')[0]));
  expect(profile.requirements.map(({ id }) => id).sort()).toEqual(own.map(([, id]) => id).sort());
  for (const [, id, level, how] of own) {
    const row = profile.requirements.find((one) => one.id === id);
    const isRaised = profile.name === 'safire-2025' && id === 'SAFIRE-14';
    expect(row.level, id).toBe(isRaised ? 'SHOULD' : (levels[level] ?? level.replace(' NOT', '')));
    for (const way of how.replace(' (a guess)', '').split(', ')) {
      expect(row.enforcement, id).toContain(way);
      if (evidence[way]) expect(evidence[way](row, profile.paperwork), `${id} ${way}`).toBe(true);
    }
    expect(row.example ?? row.rules[0]?.example.fails ?? row.asks.reviews[0]?.text, id).toBeTruthy();
    expect(row.source && row.section, id).toBeTruthy();
    expect(Boolean(row.noException), id).toBe(/^CORE-0[1-6]/.test(id));
  }
});

test.each(builtInProfiles)('under $name, each attestation is an error until it is ticked', async (profile) => {
  const ids = [...new Set(profile.paperwork.attestations.map(({ requirement }) => requirement))].sort();
  async function open(attested) {
    const form = { answers: {}, scopeEvidence: {}, categories: [], documents: [], attested };
    const reports = await Promise.all([idp(), sp()].map((text) => check(text, { profile, context: { form } })));
    const errors = reports
      .flatMap(({ findings }) => findings)
      .filter(({ rule, severity }) => rule === 'form/attested' && severity === 'error');
    return [...new Set(errors.map(({ requirement }) => requirement))].sort();
  }
  expect(await open([])).toEqual(ids);
  expect(await open(ids)).toEqual([]);
});

test('every rule goes through testRule, which demands a passing and a failing example', () => {
  const folder = 'lib/compliance/rules';
  const files = readdirSync(folder, { recursive: true });
  const tested = files
    .filter((file) => file.endsWith('.test.ts'))
    .flatMap((file) => {
      const [tests, source] = [file, file.replace('.test', '')].map((name) =>
        readFileSync(`${folder}/${name}`, 'utf8'),
      );
      return source
        .split(/^export (?:const|function) /m)
        .slice(1)
        .filter((part) => new RegExp(`^testRule\\(\\s*${/\w+/.exec(part)[0]}\\b`, 'm').test(tests))
        .map((part) => /\bid: '([^']+)'/.exec(part)?.[1]);
    });
  const used = builtInProfiles.flatMap(({ requirements }) => requirements.flatMap(({ rules }) => rules));
  expect(used.map(({ id }) => id).filter((id) => !tested.includes(id))).toEqual([]);
});
