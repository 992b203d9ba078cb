import { createPublicKey, type KeyObject, randomBytes } from 'node:crypto';
import type { KeyConfig } from '@/lib/config';
import { Refusal } from '@/lib/errors';
import { mechanisms, privateKeyClass, template, HsmError } from './pkcs11';
import { type PrivateKey, signingKeyBits } from './signing-key';
import { isLoggedIn, type HsmSession, withHsm } from './hsm-session';

const modulusOf = (key: KeyObject): Buffer => Buffer.from(key.export({ format: 'jwk' }).n ?? '', 'base64url');

const placeOf = ({ tokenLabel }: KeyConfig): string => `the HSM "${tokenLabel}"`;

/** Finds the key by its modulus, so that no label or ID has to be configured. */
async function findObject(session: HsmSession, modulus: Buffer): Promise<unknown> {
  const { api, handle } = session;
  const [object, count] = [[0], [0]];
  await api.C_FindObjectsInit(handle, ...template({ class: privateKeyClass, modulus }));
  await api.C_FindObjects(handle, object, 1, count);
  await api.C_FindObjectsFinal(handle);
  if (count[0] !== 0) return object[0];
  if (await isLoggedIn(session)) return undefined;
  throw new HsmError('C_GetSessionInfo', 'a session that is not logged in');
}

function inHsm(keys: KeyConfig, publicKey: KeyObject): PrivateKey {
  const modulus = modulusOf(publicKey);
  let found: { api: unknown; object: unknown } | undefined;
  async function sign(session: HsmSession, data: Uint8Array): Promise<Buffer> {
    const { api, handle } = session;
    // An object's handle is good only for the connection that found it.
    if (!found || found.api !== api) found = { api, object: await findObject(session, modulus) };
    if (found.object === undefined)
      throw new Refusal('unavailable', `The signing key is no longer in ${placeOf(keys)}.`);
    const signature = Buffer.alloc(modulus.length);
    await api.C_SignInit(handle, mechanisms.sha256WithRsa, found.object);
    await api.C_Sign(handle, data, data.length, signature, [signature.length]);
    return signature;
  }
  return {
    publicKey,
    place: placeOf(keys),
    sign: (data) => withHsm(keys, (session) => sign(session, data), { repeatable: true }),
  };
}

/** The private half of this key, or else the reasons why it was not found in the HSM. */
export async function findHsmKey(keys: KeyConfig, publicKey: KeyObject): Promise<PrivateKey | string[]> {
  try {
    const object = await withHsm(keys, (session) => findObject(session, modulusOf(publicKey)), { repeatable: true });
    return object === undefined ? [`No key in ${placeOf(keys)} matches the certificate.`] : inHsm(keys, publicKey);
  } catch (error) {
    if (error instanceof Refusal) return [error.message];
    throw error;
  }
}

/** A key that can sign, do nothing else, and never leave the HSM. Repeating this could leave a second key there. */
export function createHsmKey(keys: KeyConfig, label: string): Promise<PrivateKey> {
  return withHsm(keys, async ({ api, handle }) => {
    const both = { token: true, label: Buffer.from(label), id: randomBytes(16) };
    const [publicExponent, modulus, publicObject] = [Buffer.of(1, 0, 1), Buffer.alloc(signingKeyBits / 8), [0]];
    const limits = { private: true, sensitive: true, extractable: false, decrypt: false, unwrap: false };
    await api.C_GenerateKeyPair(
      handle,
      mechanisms.generateRsa,
      ...template({ ...both, verify: true, modulusBits: signingKeyBits, publicExponent }),
      ...template({ ...both, sign: true, ...limits }),
      publicObject,
      [0],
    );
    await api.C_GetAttributeValue(handle, publicObject[0], ...template({ modulus }));
    const key = { kty: 'RSA', n: modulus.toString('base64url'), e: publicExponent.toString('base64url') };
    return inHsm(keys, createPublicKey({ key, format: 'jwk' }));
  });
}
