import { z } from 'zod';
import { FedregError } from '@/lib/errors';
import { fromBase64 } from '@/lib/metadata/base64';
import { readCertificate } from '@/lib/metadata/certificates/certificate';
import { embeddedBytes, measureImage } from '@/lib/metadata/entity/image';
import { holdsPrivateKey } from '@/lib/metadata/read/private-key';
import { types } from '@/lib/metadata/schema/simple-types';
import { isWebUrl } from '@/lib/metadata/uris';
import { isDnsName } from './dns-name';

export interface FixField {
  name: string;
  label: string;
  /** A `logo` is a base64 `data:` URI, a `certificate` is PEM, and a ticked `checkbox` is `yes`. */
  type: 'text' | 'url' | 'email' | 'domain' | 'logo' | 'certificate' | 'checkbox';
  help?: string;
  value?: string;
  maxLength?: number;
  optional?: boolean;
}

/** By the field's name. A field that was left empty is absent. */
export type FixValues = Record<string, string | undefined>;

const logoKilobytes = 200;

class InvalidValue extends FedregError<'invalid'> {}

function demand(holds: unknown, advice: string): asserts holds {
  if (!holds) throw new InvalidValue('invalid', advice);
}

/** Each reader returns the value as it is written into the metadata. */
const readers: Record<FixField['type'], (typed: string) => string | Promise<string>> = {
  text: (typed) => typed.replace(/\s+/g, ' '),
  checkbox: (typed) => typed,
  url(typed) {
    const url = /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(typed) ? typed : `https://${typed}`;
    demand(isWebUrl(url) && types.anyURI.accepts(url), 'Enter a web address, such as https://www.example.org/.');
    return url;
  },
  email(typed) {
    const address = typed.replace(/^mailto:/i, '');
    demand(z.regexes.html5Email.test(address), 'Enter an email address, such as help@example.org.');
    return address.replace(/[%#?&/]/g, encodeURIComponent);
  },
  domain(typed) {
    const domain = typed.replace(/^@/, '').toLowerCase();
    demand(isDnsName(domain), 'Enter a domain, such as example.org.');
    return domain;
  },
  logo(typed) {
    const bytes = embeddedBytes(typed);
    const image = bytes && measureImage(bytes);
    demand(image, 'This is not a PNG, JPEG, GIF, WebP or SVG image with a size.');
    demand(bytes.length <= logoKilobytes * 1024, `Choose an image of at most ${logoKilobytes} KB.`);
    return typed.replace(/^[^,]*/, `data:${image.mediaType};base64`);
  },
  async certificate(typed) {
    demand(typed.split('-----BEGIN').length <= 2, 'This holds several certificates. Paste only your own.');
    const base64 = typed.replace(/^[^]*-----BEGIN CERTIFICATE-----|-----END CERTIFICATE-----[^]*$|\s/g, '');
    try {
      await readCertificate(fromBase64(base64));
    } catch {
      throw new InvalidValue(
        'invalid',
        'This is not a certificate. Paste all of it, from its BEGIN line to its END line.',
      );
    }
    return base64;
  },
};

async function readValue({ type, label, maxLength }: FixField, typed: string): Promise<string> {
  demand(typed, `Fill in "${label}".`);
  demand(!holdsPrivateKey(typed), 'This holds a private key, which must stay with you. Give only the certificate.');
  demand(typed.isWellFormed() && !/(?![\t\n\r])\p{Cc}|[\ufffe\uffff]/u.test(typed), 'Remove the control character.');
  const value = await readers[type](typed);
  demand(!maxLength || Array.from(value).length <= maxLength, `Use at most ${maxLength} characters.`);
  return value;
}

/** `errors` are by the field's name. */
export async function readValues(
  fields: FixField[],
  typed: FixValues,
): Promise<{ values: FixValues; errors: Record<string, string> }> {
  const values: FixValues = {};
  const errors: Record<string, string> = {};
  for (const field of fields) {
    const given = typed[field.name]?.trim() ?? '';
    try {
      if (given || !field.optional) values[field.name] = await readValue(field, given);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      errors[field.name] = error.message;
    }
  }
  const boxes = fields.filter(({ type }) => type === 'checkbox');
  for (const group of [fields, boxes]) {
    if (group[0] && !group.some(({ name }) => values[name] ?? errors[name]))
      errors[group[0].name] = 'Give at least one of these.';
  }
  return { values, errors };
}
