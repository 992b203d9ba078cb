import { expect, test } from 'vitest';
import { normalForm } from '@/lib/metadata/normal-form';
import { publishedForm } from '@/lib/metadata/published-form';
import { signAggregate } from '@/lib/publishing/aggregate';
import { generatePrivateKey, openSigningKey, selfSign } from '@/lib/trust/signing-key';
import { hasJudges, objections } from '@/test/judges';
import { check } from '@/test/metadata/check';
import { hazards } from '@/test/metadata/hazards';

test.skipIf(!hasJudges)(
  'nothing that passes CORE-01 to CORE-06 makes xmllint, xmlsec1 or Shibboleth drop the feed',
  async () => {
    const [now, name] = [new Date(), 'https://federation.example.org/'];
    const entities = [];
    for (const hazard of hazards) {
      const { entity, findings } = await check(hazard.text);
      expect(entity, hazard.name).not.toBeNull();
      if (findings.some(({ requirement }) => /^CORE-0[1-6]/.test(requirement))) continue;
      const xml = normalForm(hazard.text).replace('/saml/metadata"', `/${entities.length}"`);
      entities.push(publishedForm(xml, { authority: name, instant: now, policies: [], granted: [] }));
    }
    expect(entities.length).toBeGreaterThan(25);

    const pem = await generatePrivateKey();
    const key = openSigningKey(pem, await selfSign(pem, 'Signer', [name], now), now);
    const validUntil = new Date(now.getTime() + 86_400_000);
    const feed = signAggregate(key, { name, publisher: name, createdAt: now, validUntil, entities });
    expect(objections(feed.toString(), key.certificate.toString(), 'https://idp.example.ac.za/0')).toEqual([]);
  },
);
