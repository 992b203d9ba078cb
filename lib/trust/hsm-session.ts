import type { KeyConfig } from '@/lib/config';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { log } from '@/lib/log';
import { keySecret } from './key-settings';
import { loadModule, type Pkcs11, HsmError, ulongs } from './pkcs11';

export interface HsmSession {
  api: Pkcs11;
  handle: unknown;
}

type Work<Result> = (session: HsmSession) => Promise<Result>;

const osLocking = 0x2;
const serialAndWritable = 0x6;
const normalUser = 1;
const loggedInAndWritable = 3n;
const mostSlots = 1024;

let current: (HsmSession & { settings: string }) | undefined;
let queue: Promise<unknown> = Promise.resolve();

// An HSM locks itself after a few wrong PINs, and the worker keeps retrying.
const refusedSettings = new Set<string>();

async function findSlot(api: Pkcs11, label: string): Promise<bigint> {
  const [slots, count] = [new BigUint64Array(mostSlots), [mostSlots]];
  await api.C_GetSlotList(1, slots, count);
  for (const slot of slots.subarray(0, count[0])) {
    // CK_TOKEN_INFO begins with the label, padded with blanks.
    const info = Buffer.alloc(512);
    const isReadable = await api.C_GetTokenInfo(slot, info).then(
      () => true,
      () => false,
    );
    if (isReadable && info.toString('utf8', 0, 32).replace(/[ \0]+$/, '') === label) return slot;
  }
  throw new Refusal('unavailable', `The HSM has no token with the label "${label}".`);
}

async function close(): Promise<void> {
  await current?.api.C_Finalize(null).catch(() => undefined);
  current = undefined;
}

/** An HSM that restarts, or ends an idle session, reports no error. A session that is logged out just finds no key. */
export async function isLoggedIn({ api, handle }: HsmSession): Promise<boolean> {
  // CK_SESSION_INFO holds the slot, the state, the flags and the device's error.
  const info = new BigUint64Array(4);
  return api.C_GetSessionInfo(handle, info).then(
    () => info[1] === loggedInAndWritable,
    () => false,
  );
}

async function connect({ module, tokenLabel }: KeyConfig): Promise<HsmSession> {
  const pin = await keySecret('FEDREG_PKCS11_PIN');
  if (!module || !tokenLabel || !pin) {
    const needed = 'FEDREG_PKCS11_MODULE, FEDREG_PKCS11_TOKEN, and FEDREG_PKCS11_PIN or FEDREG_PKCS11_PIN_FILE';
    throw new Refusal('unavailable', `An HSM needs ${needed}.`);
  }
  const settings = sha256(JSON.stringify([module, tokenLabel, pin]));
  if (current?.settings === settings) {
    if (await isLoggedIn(current)) return current;
    log.info('The HSM session was dropped, so a new one is opened');
  }
  const wrongPin = new Refusal('unavailable', 'The HSM refused the PIN. This process will not try that PIN again.');
  if (refusedSettings.has(settings)) throw wrongPin;

  await close();
  const api = await loadModule(module);
  await api.C_Initialize(ulongs(0, 0, 0, 0, osLocking, 0));
  current = { settings, api, handle: undefined };
  const handle = [0];
  await api.C_OpenSession(await findSlot(api, tokenLabel), serialAndWritable, null, null, handle);
  await api.C_Login(handle[0], normalUser, Buffer.from(pin), Buffer.byteLength(pin)).catch((error: unknown) => {
    if (!(error instanceof HsmError && /PIN_(INCORRECT|LEN_RANGE)/.test(error.result))) throw error;
    refusedSettings.add(settings);
    throw wrongPin;
  });
  current.handle = handle[0];
  return current;
}

/** Only the work is repeated. A failure to connect, such as a wrong PIN, is final. */
async function run<Result>(keys: KeyConfig, work: Work<Result>, repeatable: boolean): Promise<Result> {
  const session = await connect(keys);
  try {
    return await work(session);
  } catch (error) {
    // Vendors report a lost connection with many different codes, so any of the HSM's errors counts.
    if (!repeatable || !(error instanceof HsmError)) throw error;
    log.info({ err: error }, 'The HSM failed an operation, so it is repeated in a new session');
    await close();
    return work(await connect(keys));
  }
}

/**
 * A session does one thing at a time. A dropped session is replaced before the work starts. Work that is `repeatable`
 * also runs once more if the session drops while it runs. After a failure, the next use opens a new session.
 */
export function withHsm<Result>(keys: KeyConfig, work: Work<Result>, { repeatable = false } = {}): Promise<Result> {
  const result = queue.then(() => run(keys, work, repeatable));
  queue = result.catch(close);
  return result;
}
