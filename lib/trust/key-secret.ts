import { readFile } from 'node:fs/promises';
import { Refusal } from '@/lib/errors';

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
