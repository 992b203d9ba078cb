import { because } from '../../model/cause';
import { certificateRule } from './certificate-rule';

const allowed = ['2.5.29.17', '2.5.29.14'];

const names: Record<string, string | undefined> = {
  '2.5.29.15': 'keyUsage',
  '2.5.29.19': 'basicConstraints',
  '2.5.29.35': 'authorityKeyIdentifier',
  '2.5.29.37': 'extendedKeyUsage',
};

export const onlyNameExtensions = certificateRule(
  {
    id: 'certificate/extensions',
    only: 'self-signed',
    example: { passes: 'subjectAltName and subjectKeyIdentifier.', fails: 'Those, and basicConstraints.' },
  },
  ({ details }) => {
    const others = details().extensions.filter((oid) => !allowed.includes(oid));
    return (
      others.length > 0 && because('certificate-extensions', { extensions: others.map((oid) => names[oid] ?? oid) })
    );
  },
);
