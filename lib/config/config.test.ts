import { afterEach, expect, test, vi } from 'vitest';
import { config } from '.';

afterEach(() => vi.unstubAllEnvs());

test('every wrong setting is named at once, without its value', () => {
  const wrong = {
    PORT: '70000',
    DATABASE_URL: 'mysql://a:hidden@b',
    SMTP_URL: 'hidden',
    FEDREG_SECRET: 'hidden',
    FEDREG_TRUSTED_PROXIES: 'hidden',
    FEDREG_LOG_LEVEL: 'hidden',
    FEDREG_PROBE_CA: 'hidden',
    FEDREG_OIDC_ISSUER: 'http://hidden.example.org',
  };
  for (const [name, value] of Object.entries(wrong)) vi.stubEnv(name, value);
  for (const name of [...Object.keys(wrong), 'FEDREG_OIDC_CLIENT_ID']) expect(config).toThrow(`${name} is `);
  expect(config).toThrow(/^(?![^]*hidden)/);
});
