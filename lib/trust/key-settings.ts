import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { Refusal } from '@/lib/errors';

/** The mistakes in the key's settings that show without opening the key. Only the worker has these settings. */
export async function keySettingFaults(): Promise<string[]> {
  const secrets = await Promise.allSettled([keySecret('FEDREG_KEY_PASSPHRASE'), keySecret('FEDREG_PKCS11_PIN')]);
  const faults = secrets.flatMap((one) => (one.status === 'rejected' ? (one.reason as Error).message : []));
  const { FEDREG_PKCS11_MODULE: module, FEDREG_PKCS11_TOKEN: label } = process.env;
  if (!module && !label) return faults;
  const hasPin = secrets[1].status === 'rejected' || secrets[1].value;
  const given = { FEDREG_PKCS11_MODULE: module, FEDREG_PKCS11_TOKEN: label, FEDREG_PKCS11_PIN: hasPin };
  for (const [name, value] of Object.entries(given)) if (!value) faults.push(`${name} is missing. The HSM needs it.`);
  // The system looks a bare name up by itself.
  if (module?.includes('/') && !existsSync(module))
    faults.push('FEDREG_PKCS11_MODULE is wrong. There is no such file.');
  return faults;
}

/** The variable's value, or else the first line of the file that the same name with _FILE gives. */
export async function keySecret(variable: 'FEDREG_KEY_PASSPHRASE' | 'FEDREG_PKCS11_PIN'): Promise<string | undefined> {
  const [value, path] = [process.env[variable], process.env[`${variable}_FILE`]];
  if (value && path) throw new Refusal('invalid', `Set either ${variable} or ${variable}_FILE, not both.`);
  if (!path) return value || undefined;
  // The path stays out of the message, in case it is the secret itself in the wrong variable.
  const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    throw new Refusal('unavailable', `The file that ${variable}_FILE names cannot be read (${error.code}).`);
  });
  const [line] = text.split(/\r?\n/);
  if (!line) throw new Refusal('unavailable', `The file that ${variable}_FILE names is empty.`);
  return line;
}
