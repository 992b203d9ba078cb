import type { Entity, EntityKey } from '@/lib/metadata/entity';
import type { CertificateSummary } from '@/lib/metadata/summary';
import { childrenAt, collapse, descendants, valueOf, type XmlElement } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule, wholeEntity } from '../rule';

/** Each distinct key once. Its fingerprint is the value, so that an exception covers that key and no other. */
function keyRule(
  id: string,
  fault: (key: EntityKey, setting: Parameters<Rule['run']>[0]) => string | false | undefined,
  needs?: Rule['needs'],
): Rule {
  const subjects = (entity: Entity): EntityKey[] => [
    ...new Map(
      entity.keys.toReversed().map((key) => [key.certificate?.fingerprint ?? key.keyFingerprint, key]),
    ).values(),
  ];
  return defineRule({
    id,
    needs,
    subjects,
    *check(key, setting) {
      const message = fault(key, setting);
      if (message) yield problem(key.element, key.keyFingerprint, message);
    },
  });
}

function certificateRule(id: string, fault: (certificate: CertificateSummary, now: Date) => string | false): Rule {
  const rule = keyRule(id, ({ certificate }, { now }) => certificate !== null && fault(certificate, now));
  return {
    id,
    run: (setting) => (setting.entity.keys.some(({ certificate }) => certificate) ? rule.run(setting) : null),
  };
}

export const keysDecode = defineRule({
  id: 'key/decodes',
  subjects: wholeEntity,
  check: (_, { entity }) => entity.brokenKeys.map(({ element, reason }) => problem(element, element.text, reason)),
});

export const descriptorHoldsKey = defineRule({
  id: 'key/present',
  subjects: (entity) => descendants(entity.root, 'md:KeyDescriptor'),
  *check(descriptor) {
    if (descendants(descriptor, 'ds:X509Certificate', 'ds:KeyValue').length === 0)
      yield problem(descriptor, null, 'This KeyDescriptor holds no key. Add its X509Certificate, or remove it.');
  },
});

const rocaPrimes = [11, 13, 17, 19, 37, 53, 61, 71, 73, 79, 97, 103, 107, 109, 127, 151, 157];

/** CVE-2017-15361: such a modulus is a power of 65537 modulo each small prime. */
function hasRocaFingerprint(modulus: bigint): boolean {
  return rocaPrimes.every((prime) => {
    const residue = Number(modulus % BigInt(prime));
    for (let power = 1, step = 0; step < prime; step++, power = (power * 65_537) % prime)
      if (power === residue) return true;
    return false;
  });
}

export const notWeak = keyRule('key/not-weak', ({ rsa }) => {
  if (rsa && (rsa.exponent < 3n || rsa.exponent % 2n === 0n))
    return `This RSA key has the unsafe exponent ${rsa.exponent}. Make a new key.`;
  return (
    rsa !== null &&
    hasRocaFingerprint(rsa.modulus) &&
    'This RSA key has the ROCA weakness. Make a new key with other software.'
  );
});

export const notBlocked = keyRule(
  'key/not-blocked',
  (key, { registry }) =>
    registry?.blockedKeys.includes(key.keyFingerprint) && 'The federation has blocked this key. Make a new one.',
  'registry',
);

const foreign = keyRule(
  'key/not-shared',
  (key, { registry }) =>
    registry?.foreignKeys.includes(key.keyFingerprint) &&
    'Another organisation uses this key. Unless you share a hosted service, make your own.',
  'registry',
);
export const notShared: Rule = {
  ...foreign,
  run: (setting) => foreign.run(setting)?.map((found) => ({ ...found, severity: 'warning' })) ?? null,
};

export function minKeySize(minimum: Partial<Record<EntityKey['family'], number>>): Rule {
  return keyRule('key/min-size', ({ family, bits }) => {
    const needed = minimum[family] ?? 0;
    return (
      bits < needed &&
      (bits === 0
        ? 'The strength of this kind of key is unknown. Use RSA or a named curve.'
        : `This ${family.toUpperCase()} key has ${bits} bits. Replace it with one of at least ${needed}.`)
    );
  });
}

export const selfSigned = certificateRule(
  'certificate/self-signed',
  (certificate) =>
    !certificate.selfSigned &&
    `This certificate is signed by ${certificate.issuer}, not by its own key. Use a long-lived, self-signed one.`,
);

export const validOverOneYear = certificateRule('certificate/validity', ({ notBefore, notAfter }) => {
  const yearLater = new Date(notBefore);
  yearLater.setUTCFullYear(yearLater.getUTCFullYear() + 1);
  // The period includes the second of notAfter, so one that ends on the anniversary exceeds a year.
  return (
    new Date(notAfter) < yearLater &&
    `This certificate runs from ${notBefore.slice(0, 10)} to ${notAfter.slice(0, 10)}. Make one that is valid for more than a year.`
  );
});

export function notExpiring(days: number): Rule {
  return certificateRule(
    'certificate/expiry',
    ({ notAfter }, now) =>
      Date.parse(notAfter) - now.getTime() <= days * 86_400_000 &&
      `This certificate ${new Date(notAfter) < now ? 'expired' : 'expires'} on ${notAfter.slice(0, 10)}. Replace it.`,
  );
}

const isWeak = (method: XmlElement): boolean => /(md5|sha-?1)$/i.test(collapse(valueOf(method, 'Algorithm') ?? ''));

export const strongAlgorithms = defineRule({
  id: 'algorithm/strong',
  subjects: (entity) => [
    ...descendants(entity.root, 'alg:SigningMethod', 'alg:DigestMethod'),
    ...descendants(entity.root, 'ds:Signature').flatMap((signature) =>
      descendants(signature, 'ds:SignatureMethod', 'ds:DigestMethod'),
    ),
  ],
  *check(method) {
    if (!isWeak(method)) return;
    const uri = valueOf(method, 'Algorithm') ?? '';
    if (method.name.startsWith('ds:'))
      yield problem(
        method,
        uri,
        `This file is signed with ${uri}. Set your software to sign with SHA-256, and export it again.`,
      );
    else if (method.parent && childrenAt(method.parent, method.name).every(isWeak))
      yield problem(method, uri, `Nothing stronger than ${uri} is offered. Set your software to use SHA-256.`);
    else
      yield problem(method, uri, `Remove ${uri}. Stronger algorithms are listed beside it.`, { severity: 'warning' });
  },
});
