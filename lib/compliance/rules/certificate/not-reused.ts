import type { RegistryContext } from '../../model/context';
import type { Rule, Setting } from '../../model/rule';
import { distinctKeys } from '../key/key-rule';
import { type Certified, certificateRule } from './certificate-rule';

type Known = RegistryContext['pastCertificates'][number];

/** The certificates that came before this one: those that were registered, and those above it in the file. */
function before(key: Certified, { entity, registry }: Setting): Known[] {
  const past = registry?.pastCertificates ?? [];
  const isPast = (fingerprint: string): boolean => past.some((one) => one.fingerprint === fingerprint);
  if (isPast(key.certificate.fingerprint)) return [];
  const keys = distinctKeys(entity);
  return [
    ...past,
    ...keys
      .slice(0, keys.indexOf(key))
      .flatMap(({ certificate, keyFingerprint }) => (certificate ? { ...certificate, keyFingerprint } : [])),
  ];
}

export function notReused(what: 'serial' | 'key pair'): Rule {
  return certificateRule(
    {
      id: 'certificate/not-reused',
      reads: 'registry',
      example: {
        passes: 'One certificate is listed for signing and again for encryption.',
        fails: `A renewed certificate has the ${what} of the old one.`,
      },
    },
    (key, setting) =>
      before(key, setting).some(({ serial, keyFingerprint }) =>
        what === 'serial' ? serial === key.certificate.serial : keyFingerprint === key.keyFingerprint,
      ) && (what === 'serial' ? 'serial-reused' : 'key-pair-reused'),
  );
}
