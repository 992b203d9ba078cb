import { existsSync } from 'node:fs';
import { keySecret } from './key-secret';

/** What is wrong with the key's settings, as far as shows without opening it. Only the worker can tell. */
export async function keySettingFaults(): Promise<string[]> {
  const secrets = await Promise.allSettled([keySecret('FEDREG_KEY_PASSPHRASE'), keySecret('FEDREG_PKCS11_PIN')]);
  const faults = secrets.flatMap((one) => (one.status === 'rejected' ? (one.reason as Error).message : []));
  const { FEDREG_PKCS11_MODULE: module, FEDREG_PKCS11_TOKEN: label } = process.env;
  if (!module && !label) return faults;
  const hasPin = secrets[1].status === 'rejected' || secrets[1].value;
  const given = { FEDREG_PKCS11_MODULE: module, FEDREG_PKCS11_TOKEN: label, FEDREG_PKCS11_PIN: hasPin };
  for (const [name, value] of Object.entries(given)) if (!value) faults.push(`${name} is missing. A token needs it.`);
  // The system looks a bare name up by itself.
  if (module?.includes('/') && !existsSync(module))
    faults.push('FEDREG_PKCS11_MODULE is wrong. There is no such file.');
  return faults;
}
