import { resolve } from 'node:path';
import { z } from 'zod';
import { Refusal } from './errors';
import { email, optional } from './input';

const portAdvice = 'Give a number from 1 to 65535.';

const environment = z.object({
  PORT: optional(z.coerce.number(portAdvice).int(portAdvice).min(1, portAdvice).max(65_535, portAdvice)),
  FEDREG_HOST: optional(z.string()),
  FEDREG_DATA_DIR: optional(z.string()),
  FEDREG_SECRET: optional(z.string().min(32, 'Give at least 32 random characters.')),
  FEDREG_MAIL_FROM: optional(email),
  DATABASE_URL: optional(z.string().regex(/^postgres(ql)?:\/\//, 'Give a URL that starts with postgresql://.')),
  SMTP_URL: optional(z.url({ protocol: /^smtps?$/, error: 'Give a URL that starts with smtp:// or smtps://.' })),
});

export interface Config {
  port: number;
  host: string;
  dataDir: string;
  secret?: string;
  mailFrom?: string;
  databaseUrl?: string;
  smtpUrl?: string;
}

export function config(): Config {
  const { data, error } = environment.safeParse(process.env);
  if (error) {
    const faults = error.issues.map((issue) => `${issue.path.join('.')} is wrong. ${issue.message}`);
    throw new Refusal('invalid', faults.join('\n'));
  }
  return {
    port: data.PORT ?? 3000,
    host: data.FEDREG_HOST ?? '127.0.0.1',
    dataDir: resolve(/* turbopackIgnore: true */ data.FEDREG_DATA_DIR ?? 'data'),
    secret: data.FEDREG_SECRET,
    mailFrom: data.FEDREG_MAIL_FROM,
    databaseUrl: data.DATABASE_URL,
    smtpUrl: data.SMTP_URL,
  };
}
