import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join, resolve } from 'node:path';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { Refusal } from '@/lib/errors';
import { email, optional } from '@/lib/input';

const portAdvice = 'Give a number from 1 to 65535.';
const secondsAdvice = 'Give a number of seconds from 1 to 1800.';

function list(accepts: (item: string) => boolean, advice: string): z.ZodType<string[]> {
  return z
    .string()
    .transform((value) => value.split(/[\s,]+/).filter(Boolean))
    .refine((items) => items.every(accepts), advice);
}

function isPort(text: string): boolean {
  return /^[1-9]\d*$/.test(text) && Number(text) <= 65_535;
}

function isRange(text: string): boolean {
  const [address = '', prefix] = text.split('/');
  return isIP(address) > 0 && (prefix === undefined ? ipaddr.isValid(text) : ipaddr.isValidCIDR(text));
}

function isServer(text: string): boolean {
  const [, v6, v4, port = ''] = /^(?:\[(.+)\]|([\d.]+)):(\d+)$/.exec(text) ?? [];
  return isIP(text) > 0 || (isIP(v6 ?? v4 ?? '') > 0 && isPort(port));
}

function isPortPair(text: string): boolean {
  const ports = text.split(':');
  return ports.length === 2 && ports.every(isPort);
}

function isIssuer(text: string): boolean {
  const url = URL.parse(text);
  return url?.protocol === 'https:' || (url?.protocol === 'http:' && url.hostname === '127.0.0.1');
}

/** Each probe asks for the settings several times. */
const certificateFiles = new Set<string>();

function holdsCertificate(path: string): boolean {
  if (certificateFiles.has(path)) return true;
  try {
    const text = readFileSync(/* turbopackIgnore: true */ path, 'utf8');
    if (text.includes('-----BEGIN CERTIFICATE-----')) certificateFiles.add(path);
    return certificateFiles.has(path);
  } catch {
    return false;
  }
}

const longSecret = z.string().min(32, 'Give at least 32 random characters.');
const ranges = list(isRange, 'Give addresses or ranges, such as 10.1.2.3, 192.168.0.0/24.');
const oidcSettings = ['FEDREG_OIDC_ISSUER', 'FEDREG_OIDC_CLIENT_ID', 'FEDREG_OIDC_CLIENT_SECRET'];

const environment = z.object({
  PORT: optional(z.coerce.number(portAdvice).int(portAdvice).min(1, portAdvice).max(65_535, portAdvice)),
  FEDREG_HOST: optional(z.string()),
  FEDREG_DATA_DIR: optional(z.string()),
  FEDREG_SECRET: optional(longSecret),
  FEDREG_METRICS_TOKEN: optional(longSecret),
  FEDREG_LOG_LEVEL: optional(z.enum(['info', 'warn', 'error'], 'Give info, warn or error.')),
  FEDREG_TRUSTED_PROXIES: optional(ranges),
  FEDREG_OIDC_ISSUER: optional(z.string().refine(isIssuer, 'Give a URL that starts with https://.')),
  FEDREG_OIDC_CLIENT_ID: optional(z.string()),
  FEDREG_OIDC_CLIENT_SECRET: optional(z.string()),
  FEDREG_OIDC_NAME: optional(z.string()),
  FEDREG_MAIL_FROM: optional(email),
  DATABASE_URL: optional(z.string().regex(/^postgres(ql)?:\/\//, 'Give a URL that starts with postgresql://.')),
  SMTP_URL: optional(z.url({ protocol: /^smtps?$/, error: 'Give a URL that starts with smtp:// or smtps://.' })),
  FEDREG_PROBES: optional(z.enum(['on', 'off'], 'Give on or off.')),
  FEDREG_PROBE_ALLOW: optional(ranges),
  FEDREG_DNS_SERVERS: optional(list(isServer, 'Give addresses with ports, such as 192.0.2.53:53, [2001:db8::53]:53.')),
  FEDREG_PROBE_PORTS: optional(list(isPortPair, 'Give pairs of ports, such as 443:8443.')),
  FEDREG_PROBE_CA: optional(z.string().refine(holdsCertificate, 'Give a readable file of certificates in PEM.')),
  FEDREG_FEED_CHECK: optional(z.string().trim()),
  FEDREG_FEED_CHECK_SECONDS: optional(
    z.coerce.number(secondsAdvice).int(secondsAdvice).min(1, secondsAdvice).max(1800, secondsAdvice),
  ),
  FEDREG_KEY_DIR: optional(z.string()),
  FEDREG_PKCS11_MODULE: optional(z.string()),
  FEDREG_PKCS11_TOKEN: optional(z.string()),
});

const settings = environment.transform((data) => {
  const dataDir = resolve(/* turbopackIgnore: true */ data.FEDREG_DATA_DIR ?? 'data');
  const { FEDREG_OIDC_ISSUER: issuer, FEDREG_OIDC_CLIENT_ID: clientId, FEDREG_OIDC_CLIENT_SECRET: clientSecret } = data;
  return {
    port: data.PORT ?? 3000,
    host: data.FEDREG_HOST ?? '127.0.0.1',
    dataDir,
    secret: data.FEDREG_SECRET,
    mailFrom: data.FEDREG_MAIL_FROM,
    databaseUrl: data.DATABASE_URL,
    smtpUrl: data.SMTP_URL,
    metricsToken: data.FEDREG_METRICS_TOKEN,
    logLevel: data.FEDREG_LOG_LEVEL ?? 'warn',
    trustedProxies: data.FEDREG_TRUSTED_PROXIES ?? [],
    oidc:
      issuer && clientId && clientSecret
        ? { issuer, clientId, clientSecret, name: data.FEDREG_OIDC_NAME ?? new URL(issuer).hostname }
        : undefined,
    /** A shell command that must accept each new aggregate, and its time limit. */
    feedCheck: data.FEDREG_FEED_CHECK
      ? { command: data.FEDREG_FEED_CHECK, seconds: data.FEDREG_FEED_CHECK_SECONDS ?? 300 }
      : undefined,
    probes: {
      on: data.FEDREG_PROBES !== 'off',
      /** Addresses and ranges that probes may reach although they are not public. */
      allow: data.FEDREG_PROBE_ALLOW ?? [],
      /** If it is empty, the system's own are used. */
      dnsServers: data.FEDREG_DNS_SERVERS ?? [],
      /** The port to connect to in place of the one that a URL names. */
      ports: new Map(data.FEDREG_PROBE_PORTS?.map((pair) => pair.split(':').map(Number) as [number, number])),
      /** A PEM file of CAs to trust besides the usual ones. */
      caFile: data.FEDREG_PROBE_CA,
    },
    /** The passphrase and the PIN are not here, so that nothing which shows the settings can show them. */
    keys: {
      folder: resolve(/* turbopackIgnore: true */ data.FEDREG_KEY_DIR ?? join(dataDir, 'keys')),
      /** The path of a PKCS#11 library. */
      module: data.FEDREG_PKCS11_MODULE,
      tokenLabel: data.FEDREG_PKCS11_TOKEN,
    },
  };
});

type Config = z.output<typeof settings>;
export type KeyConfig = Config['keys'];

export function config(): Config {
  const { data, error } = settings.safeParse(process.env);
  const missing = oidcSettings.filter((name) => !process.env[name]?.trim());
  const problems = [
    ...(error?.issues.map((issue) => `${issue.path.join('.')} is wrong. ${issue.message}`) ?? []),
    ...(missing.length < oidcSettings.length ? missing : []).map(
      (name) => `${name} is missing. OpenID Connect needs it.`,
    ),
  ];
  if (!data || problems.length > 0) throw new Refusal('invalid', problems.join('\n'));
  return data;
}
