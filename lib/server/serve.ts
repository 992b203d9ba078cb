import { config } from '@/lib/config';
import { startLogging } from '@/lib/log';
import { issueSetupToken } from '@/lib/registry/settings/set-up';

export type Tier = 'web' | 'worker';

export async function startTier(
  tier: Tier,
  root: string,
  databaseUrl: string,
  demo: boolean,
): Promise<{ stop(): Promise<void> }> {
  startLogging(config().logLevel);
  return tier === 'web'
    ? (await import('./web')).startWeb({ root, demo })
    : (await import('./worker')).startWorker(databaseUrl);
}

export function localUrl(): string {
  const { host, port } = config();
  const name = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

export async function announce(): Promise<void> {
  const token = await issueSetupToken();
  const setUp = token ? `\nSet up your federation with this one-time link:\n${localUrl()}/setup?token=${token}\n` : '';
  console.log(`\nFedreg is running at ${localUrl()}\n${setUp}`);
}
