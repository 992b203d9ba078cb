import type { KeyConfig } from '@/lib/config';
import { sha256 } from '@/lib/digest';
import { Refusal } from '@/lib/errors';
import { keySecret } from './key-secret';
import { loadModule, type Pkcs11, TokenError, ulongs } from './pkcs11';

export interface TokenSession {
  api: Pkcs11;
  handle: unknown;
}

const osLocking = 0x2;
const serialAndWritable = 0x6;
const normalUser = 1;
const mostSlots = 1024;

let current: { settings: string; api: Pkcs11; handle?: unknown } | undefined;
let queue: Promise<unknown> = Promise.resolve();

// A token locks itself after a few wrong PINs, and the worker tries again without end.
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
  throw new Refusal('unavailable', `There is no token with the label "${label}".`);
}

async function close(): Promise<void> {
  await current?.api.C_Finalize(null).catch(() => undefined);
  current = undefined;
}

async function connect({ module, tokenLabel }: KeyConfig): Promise<TokenSession> {
  const pin = await keySecret('FEDREG_PKCS11_PIN');
  if (!module || !tokenLabel || !pin) {
    const needed = 'FEDREG_PKCS11_MODULE, FEDREG_PKCS11_TOKEN, and FEDREG_PKCS11_PIN or FEDREG_PKCS11_PIN_FILE';
    throw new Refusal('unavailable', `A token needs ${needed}.`);
  }
  const settings = sha256(JSON.stringify([module, tokenLabel, pin]));
  if (current?.settings === settings) return { api: current.api, handle: current.handle };
  const wrongPin = new Refusal('unavailable', 'The token refused the PIN. This process will not try that PIN again.');
  if (refusedSettings.has(settings)) throw wrongPin;

  await close();
  const api = await loadModule(module);
  await api.C_Initialize(ulongs(0, 0, 0, 0, osLocking, 0));
  current = { settings, api };
  const handle = [0];
  await api.C_OpenSession(await findSlot(api, tokenLabel), serialAndWritable, null, null, handle);
  await api.C_Login(handle[0], normalUser, Buffer.from(pin), Buffer.byteLength(pin)).catch((error: unknown) => {
    if (!(error instanceof TokenError && /PIN_(INCORRECT|LEN_RANGE)/.test(error.result))) throw error;
    refusedSettings.add(settings);
    throw wrongPin;
  });
  current.handle = handle[0];
  return { api, handle: handle[0] };
}

/** A session does one thing at a time. After a failure the next use starts afresh, as a token that came back needs. */
export function withToken<Result>(keys: KeyConfig, work: (session: TokenSession) => Promise<Result>): Promise<Result> {
  const result = queue.then(async () => work(await connect(keys)));
  queue = result.catch(close);
  return result;
}
