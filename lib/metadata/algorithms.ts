const more = 'http://www.w3.org/2001/04/xmldsig-more#';

export const exclusiveC14n = 'http://www.w3.org/2001/10/xml-exc-c14n#';
export const rsaSha256 = `${more}rsa-sha256`;
export const sha256Digest = 'http://www.w3.org/2001/04/xmlenc#sha256';

export interface SignatureMethod {
  keyType: 'rsa' | 'ec';
  hash: string;
}

/** Those of XML Signature that may be trusted, with Node's name for each. */
export const digests = new Map([
  [sha256Digest, 'sha256'],
  [`${more}sha384`, 'sha384'],
  ['http://www.w3.org/2001/04/xmlenc#sha512', 'sha512'],
]);

export const signatureMethods = new Map(
  [...digests.values()].flatMap((hash): [string, SignatureMethod][] => [
    [`${more}rsa-${hash}`, { keyType: 'rsa', hash }],
    [`${more}ecdsa-${hash}`, { keyType: 'ec', hash }],
  ]),
);
