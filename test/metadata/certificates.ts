import { createHash, generateKeyPairSync, sign } from 'node:crypto';
import { AsnConvert, OctetString } from '@peculiar/asn1-schema';
import * as x509 from '@peculiar/asn1-x509';
import { sp } from './builders';
import { certificate } from './keys';

export const host = 'sp.example.org';
export const entityID = `https://${host}/saml`;

const types = { CN: '2.5.4.3', O: '2.5.4.10' };
const pairs = new Map();

/** Short, since only the rules on size care, and they are tested with other keys. */
function pair(name) {
  if (!pairs.has(name)) pairs.set(name, generateKeyPairSync('rsa', { modulusLength: 1024 }));
  return pairs.get(name);
}

const extension = (extnID, value) =>
  new x509.Extension({ extnID, extnValue: new OctetString(AsnConvert.serialize(value)) });

/** In base64. With no changes it is made as SWITCHaai asks, but for its size. `issued` has another key sign it. */
export function makeCertificate({
  subject = { CN: host },
  encoding = 'printableString',
  serial = '1122334455667788',
  from = '2026-01-01',
  to = '2028-01-01',
  key = 'own',
  publicKey = pair(key).publicKey,
  issued = false,
  hash = 'sha256',
  altNames = [{ dNSName: host }, { uniformResourceIdentifier: entityID }],
  keyIdentifier,
  policy,
} = {}) {
  const info = AsnConvert.parse(publicKey.export({ type: 'spki', format: 'der' }), x509.SubjectPublicKeyInfo);
  const identifier = keyIdentifier ?? createHash('sha1').update(new Uint8Array(info.subjectPublicKey)).digest();
  const name = new x509.Name(
    Object.entries(subject).map(([type, text]) => {
      const value = new x509.AttributeValue({ [encoding]: text });
      return new x509.RelativeDistinguishedName([new x509.AttributeTypeAndValue({ type: types[type], value })]);
    }),
  );
  const algorithm = `1.2.840.113549.1.1.${{ sha1: 5, sha256: 11, sha512: 13 }[hash]}`;
  const signatureAlgorithm = new x509.AlgorithmIdentifier({ algorithm, parameters: null });
  const policies = policy && new x509.CertificatePolicies([new x509.PolicyInformation({ policyIdentifier: policy })]);
  const tbsCertificate = new x509.TBSCertificate({
    version: 2,
    serialNumber: new Uint8Array(Buffer.from(serial, 'hex')).buffer,
    signature: signatureAlgorithm,
    issuer: name,
    subject: name,
    validity: new x509.Validity({ notBefore: new Date(from), notAfter: new Date(to) }),
    subjectPublicKeyInfo: info,
    extensions: new x509.Extensions(
      [
        altNames.length > 0 &&
          extension('2.5.29.17', new x509.SubjectAlternativeName(altNames.map((one) => new x509.GeneralName(one)))),
        identifier && extension('2.5.29.14', new x509.SubjectKeyIdentifier(new Uint8Array(identifier))),
        policies && extension('2.5.29.32', policies),
      ].filter(Boolean),
    ),
  });
  const signed = sign(hash, Buffer.from(AsnConvert.serialize(tbsCertificate)), pair(issued ? 'ca' : key).privateKey);
  const signatureValue = new Uint8Array(signed).buffer;
  const made = new x509.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue });
  return Buffer.from(AsnConvert.serialize(made)).toString('base64');
}

/** A service with one certificate for each of these sets of changes. */
export const certified = (first = {}, ...more) =>
  sp({
    entityID: first.entityID ?? entityID,
    key: [first, ...more].map((changes) => certificate(makeCertificate(changes))).join(''),
  });

export const issued = (changes) => certified({ issued: true, ...changes });

export const onCurve = (namedCurve) => issued({ publicKey: generateKeyPairSync('ec', { namedCurve }).publicKey });
