import type { XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { defineRule, problem } from '../../model/rule';
import { algorithmOf, methodRemoval, offeredMethods } from './methods';

const sha2 = (prefix: string): string => ['224', '256', '384', '512'].map((bits) => `${prefix}-sha${bits}`).join(' ');

/** Section 6.1 of XML Signature 1.1 and section 5.1 of XML Encryption 1.1, by the element that can name each. */
const defined: Record<string, Record<string, string>> = {
  DigestMethod: {
    '2000/09/xmldsig': 'sha1',
    '2001/04/xmldsig-more': 'sha224 sha384',
    '2001/04/xmlenc': 'sha256 sha384 sha512 ripemd160',
  },
  SigningMethod: {
    '2000/09/xmldsig': 'dsa-sha1 rsa-sha1 hmac-sha1',
    '2001/04/xmldsig-more': `ecdsa-sha1 ${sha2('rsa')} ${sha2('ecdsa')} ${sha2('hmac')}`,
    '2009/xmldsig11': 'dsa-sha256',
  },
  EncryptionMethod: {
    '2001/04/xmlenc':
      'tripledes-cbc aes128-cbc aes192-cbc aes256-cbc rsa-1_5 rsa-oaep-mgf1p dh kw-tripledes kw-aes128 kw-aes192 kw-aes256',
    '2009/xmlenc11': 'aes128-gcm aes192-gcm aes256-gcm rsa-oaep ECDH-ES dh-es ConcatKDF pbkdf2',
  },
};

export function isUndefined(method: XmlElement): boolean {
  const uri = algorithmOf(method);
  return !Object.entries(defined[method.localName] ?? {}).some(([path, names]) =>
    names.split(' ').some((name) => uri === `http://www.w3.org/${path}#${name}`),
  );
}

const removeMethod = methodRemoval(isUndefined);

export const standardAlgorithms = defineRule({
  id: 'algorithm/standard',
  example: {
    passes: '<alg:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>',
    fails: '<alg:DigestMethod Algorithm="http://www.w3.org/2001/04/xmldsig-more#md5"/>',
  },
  subjects: offeredMethods,
  *check(method) {
    const uri = algorithmOf(method);
    if (isUndefined(method))
      yield problem(method, uri, because('algorithm-undefined', { element: method.localName }), {
        fix: removeMethod(method),
      });
  },
});
