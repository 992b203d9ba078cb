import 'reflect-metadata';
import { execFileSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BasicConstraintsExtension, SubjectAlternativeNameExtension, X509CertificateGenerator } from '@peculiar/x509';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { scanTags } from '@/lib/metadata/xml/scan-tags';
import { peers } from '../scripts/peers.js';

export const hasXmlsec = peers['verify-signature'].present();

const day = 86_400_000;
const more = 'http://www.w3.org/2001/04/xmldsig-more#';

export const c14n = {
  exclusive: 'http://www.w3.org/2001/10/xml-exc-c14n#',
  exclusiveWithComments: 'http://www.w3.org/2001/10/xml-exc-c14n#WithComments',
  inclusive: 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315',
  inclusiveWithComments: 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments',
  inclusive11: 'http://www.w3.org/2006/12/xml-c14n11',
  inclusive11WithComments: 'http://www.w3.org/2006/12/xml-c14n11#WithComments',
};

const digests = {
  md5: `${more}md5`,
  sha1: `${namespaces.ds}sha1`,
  sha256: 'http://www.w3.org/2001/04/xmlenc#sha256',
  sha384: `${more}sha384`,
  sha512: 'http://www.w3.org/2001/04/xmlenc#sha512',
};

/** An RSA key for a number of bits, or else an EC key on the named curve, which is quick to make. */
export const makeKey = (kind = 'P-256') => ({
  kind,
  ...(typeof kind === 'number'
    ? generateKeyPairSync('rsa', { modulusLength: kind })
    : generateKeyPairSync('ec', { namedCurve: kind })),
});

const algorithmOf = ({ kind }, hash) =>
  typeof kind === 'number' ? { name: 'RSASSA-PKCS1-v1_5', hash } : { name: 'ECDSA', namedCurve: kind, hash };

/** For `makeSigner`. */
export const expired = { notBefore: new Date(Date.now() - 30 * day), notAfter: new Date(Date.now() - day) };

/** A key with its PEM `certificate`, self-signed unless another signer is the `issuer`. `uris` are subjectAltNames. */
export async function makeSigner({
  key = makeKey(),
  subject = 'CN=Signer',
  issuer = undefined,
  uris = [],
  ca = false,
  pathLength = undefined,
  notBefore = new Date(Date.now() - 30 * day),
  notAfter = new Date(Date.now() + 3650 * day),
  hash = 'SHA-256',
  extensions = [],
} = {}) {
  const issuerKey = issuer?.key ?? key;
  const signingAlgorithm = algorithmOf(issuerKey, hash);
  const pkcs8 = issuerKey.privateKey.export({ type: 'pkcs8', format: 'der' });
  const names = uris.map((value) => ({ type: 'url', value }));
  const certificate = await X509CertificateGenerator.create({
    subject,
    issuer: issuer?.subject ?? subject,
    notBefore,
    notAfter,
    signingAlgorithm,
    publicKey: key.publicKey.export({ type: 'spki', format: 'der' }),
    signingKey: await crypto.subtle.importKey('pkcs8', pkcs8, signingAlgorithm, false, ['sign']),
    extensions: [
      new BasicConstraintsExtension(ca, pathLength, true),
      ...(names.length > 0 ? [new SubjectAlternativeNameExtension(names)] : []),
      ...extensions,
    ],
  });
  return { key, subject, certificate: `${certificate.toString('pem')}\n` };
}

function template(signer, id, options) {
  const { reference = id ? 'id' : 'empty', canonicalisation = c14n.exclusive, hash = 'sha256', prefixes } = options;
  const { digest = hash, keyInfo = [signer], uris = [reference === 'id' ? `#${id}` : ''] } = options;
  const method = `${typeof signer.key.kind === 'number' ? 'rsa' : 'ecdsa'}-${hash}`;
  const list = prefixes ? `<ec:InclusiveNamespaces xmlns:ec="${c14n.exclusive}" PrefixList="${prefixes}"/>` : '';
  const { transforms = `<ds:Transform Algorithm="${canonicalisation}">${list}</ds:Transform>` } = options;
  const references = uris.map(
    (uri) => `<ds:Reference URI="${uri}">
      <ds:Transforms><ds:Transform Algorithm="${namespaces.ds}enveloped-signature"/>${transforms}</ds:Transforms>
      <ds:DigestMethod Algorithm="${digests[digest]}"/><ds:DigestValue/>
    </ds:Reference>`,
  );
  const certificates = keyInfo.map(
    ({ certificate }) => `<ds:X509Certificate>${certificate.replace(/-----.*-----/g, '')}</ds:X509Certificate>`,
  );
  const signature = `<ds:Signature xmlns:ds="${namespaces.ds}"><ds:SignedInfo><!-- signed only WithComments -->
    <ds:CanonicalizationMethod Algorithm="${canonicalisation}">${list}</ds:CanonicalizationMethod>
    <ds:SignatureMethod Algorithm="${method === 'rsa-sha1' ? namespaces.ds : more}${method}"/>
    ${references.join('')}
  </ds:SignedInfo><ds:SignatureValue/><!--KeyInfo--></ds:Signature>`;
  return [
    signature,
    keyInfo.length ? `<ds:KeyInfo><ds:X509Data>${certificates.join('')}</ds:X509Data></ds:KeyInfo>` : '',
  ];
}

/**
 * The text of this document as xmlsec1 signs it. Options:
 * - `reference`: 'id' (the default where the root has an ID) or 'empty'; or `uris`, one for each Reference
 * - `canonicalisation`: one of `c14n`, with `prefixes` as its PrefixList; or `transforms`, the XML after the enveloped one
 * - `hash` and `digest`: 'sha256' and so on
 * - `keyInfo`: the signers whose certificates the signature carries
 */
export function signXml(xml, signer, options = {}) {
  const [root] = scanTags(xml);
  const id = /\sID="([^"]*)"/.exec(xml.slice(root.start, root.end))?.[1];
  const [signature, keyInfo] = template(signer, id, options);
  const folder = mkdtempSync(join(tmpdir(), 'fedreg-signing-'));
  const [key, input, output] = ['key.pem', 'in.xml', 'out.xml'].map((name) => join(folder, name));
  try {
    writeFileSync(key, signer.key.privateKey.export({ type: 'pkcs8', format: 'pem' }));
    writeFileSync(input, xml.slice(0, root.end) + signature + xml.slice(root.end));
    const ids = (options.uris ? ['EntitiesDescriptor', 'EntityDescriptor'] : [root.localName]).flatMap((name) => [
      '--id-attr:ID',
      `${namespaces.md}:${name}`,
    ]);
    execFileSync('xmlsec1', ['--sign', '--privkey-pem', key, ...ids, '--output', output, input], { stdio: 'pipe' });
    // KeyInfo is not signed, and xmlsec1 would rewrite it.
    return readFileSync(output, 'utf8').replace('<!--KeyInfo-->', keyInfo);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
