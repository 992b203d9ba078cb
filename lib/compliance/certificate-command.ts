import type { EntitySummary } from '@/lib/metadata/entity/summary';
import type { Profile } from './profiles/profile';
import { hostOf } from './model/dns-name';

export interface CertificateRecipe {
  bits: number;
  days: number;
}

/** The key and the period that suit all of a profile's rules, its recommendations too. */
export function certificateRecipe({ requirements }: Profile): CertificateRecipe {
  const rules = requirements.filter(({ advisory }) => !advisory).flatMap((requirement) => requirement.rules);
  const figures = (id: string, option: string): number[] =>
    rules.filter((rule) => rule.id === id).flatMap((rule) => (rule.options?.values[option] ?? []) as number[]);
  const allowed = figures('key/rsa-sizes', 'bits');
  const days = Math.max(3650, ...figures('certificate/validity', 'months').map((months) => months * 31 + 1));
  return {
    bits: Math.max(...(allowed.length > 0 ? allowed : [3072, ...figures('key/min-size', 'rsa')])),
    days: Math.min(days, ...figures('certificate/max-validity', 'months').map((months) => months * 30 - 2)),
  };
}

/** OpenSSL's configuration has quotes, comments and variables of its own. */
const literal = (value: string): string => value.replace(/[^\w./:-]/g, '\\$&');

/**
 * Shell commands that make self-signed certificates, one for each name. They are built the strictest way that any
 * policy asks for, which none forbids. Undefined for an entityID that no certificate can name.
 */
export function certificateCommand(
  { entityID, endpoints }: Pick<EntitySummary, 'entityID' | 'endpoints'>,
  { bits, days }: CertificateRecipe,
  names: string[],
): string | undefined {
  const host = [entityID, ...endpoints.map(({ location }) => location)].map(hostOf).find(Boolean);
  if (!host || !/^[!-~]+$/.test(entityID)) return undefined;
  const requests = names.map(
    (name) =>
      `(umask 077 && set -C && : > ${name}.key && openssl req -config saml.cnf -x509 -sha256 \\
  -newkey rsa:${bits} -nodes -days ${days} -keyout ${name}.key -out ${name}.crt)`,
  );
  return `cat > saml.cnf <<'END'
[req]
prompt = no
string_mask = nombstr
distinguished_name = subject
x509_extensions = extensions
[subject]
CN = ${literal(host.slice(0, 64))}
[extensions]
subjectAltName = @names
subjectKeyIdentifier = hash
[names]
DNS = ${literal(host)}
URI = ${literal(entityID)}
END
${requests.join('\n')}
`;
}
