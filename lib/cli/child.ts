// The entry point of the processes that `fedreg start` runs. It is no command, so nobody else can ask for the demo.
import { config } from '@/lib/config';
import { connect } from '@/lib/db/client';
import { Refusal } from '@/lib/errors';
import { startTier, type Tier } from '@/lib/server/serve';
import { stopSignal } from '@/lib/server/stop-signal';

const [root = '', tier, mode] = process.argv.slice(2);
const { databaseUrl = '' } = config();
const stopped = stopSignal();
try {
  connect(databaseUrl);
  const running = await startTier(tier as Tier, root, databaseUrl, mode === 'demo');
  if (process.connected) process.send?.('ready');
  await stopped;
  await running.stop();
  process.exit(0);
} catch (error) {
  console.error(error instanceof Refusal ? error.message : error);
  process.exit(1);
}
