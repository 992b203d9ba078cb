import 'reflect-metadata';
import type { X509Certificate } from 'node:crypto';
import { AsnConvert } from '@peculiar/asn1-schema';
import * as asn1 from '@peculiar/asn1-x509';
import { weakAlgorithmOf } from './certificate-algorithm';
import { faultOf, nameOf } from './certificates';
import { type MetadataVerificationError, notVerified, quote } from './error';
import { comparableName } from './issuer-name';

interface Facts {
  issuer: string;
  subject: string;
  weakAlgorithm?: string;
  pathLength: number;
  uris: string[];
  /** The OID of an extension that limits the certificate in a way that is not checked here. */
  unchecked?: string;
}

interface Search {
  cas: X509Certificate[];
  intermediates: X509Certificate[];
  now: Date;
}

const understood = [
  asn1.id_ce_basicConstraints,
  asn1.id_ce_subjectAltName,
  asn1.id_ce_keyUsage,
  asn1.id_ce_extKeyUsage,
  asn1.id_ce_certificatePolicies,
];

const knownFacts = new WeakMap<X509Certificate, Facts>();

function factsOf(certificate: X509Certificate): Facts {
  const facts = knownFacts.get(certificate) ?? readFacts(certificate);
  knownFacts.set(certificate, facts);
  return facts;
}

function readFacts(certificate: X509Certificate): Facts {
  try {
    const { tbsCertificate, signatureAlgorithm } = AsnConvert.parse(certificate.raw, asn1.Certificate);
    const extensions = Array.from(tbsCertificate.extensions ?? []);
    const read = <Value>(oid: string, type: new () => Value): Value | undefined => {
      const found = extensions.find(({ extnID }) => extnID === oid);
      return found && AsnConvert.parse(found.extnValue, type);
    };
    const names = Array.from(read(asn1.id_ce_subjectAltName, asn1.SubjectAlternativeName) ?? []);
    return {
      issuer: comparableName(tbsCertificate.issuer),
      subject: comparableName(tbsCertificate.subject),
      weakAlgorithm: weakAlgorithmOf(signatureAlgorithm),
      pathLength: read(asn1.id_ce_basicConstraints, asn1.BasicConstraints)?.pathLenConstraint ?? Infinity,
      uris: names.flatMap((name) => name.uniformResourceIdentifier ?? []),
      unchecked: extensions.find(
        ({ extnID, critical }) => extnID === asn1.id_ce_nameConstraints || (critical && !understood.includes(extnID)),
      )?.extnID,
    };
  } catch {
    throw badChain(`The certificate ${nameOf(certificate)} has a name or an extension that does not decode.`);
  }
}

const badChain = (message: string): MetadataVerificationError => notVerified('bad-chain', message);

function ownFault(certificate: X509Certificate, now: Date): MetadataVerificationError | undefined {
  const { unchecked } = factsOf(certificate);
  if (unchecked)
    return badChain(
      `The certificate ${nameOf(certificate)} is limited by the extension ${unchecked}, which is not supported.`,
    );
  return faultOf(certificate, now);
}

/** `between` counts the intermediate certificates from the signer's up to this issuer. */
function linkFault(
  certificate: X509Certificate,
  issuer: X509Certificate,
  between: number,
): MetadataVerificationError | undefined {
  if (!issuer.ca)
    return badChain(
      `The certificate ${nameOf(issuer)} issued a certificate in the chain, but is not marked as a CA that may issue certificates.`,
    );
  const { pathLength } = factsOf(issuer);
  if (between > pathLength)
    return badChain(
      `The certificate ${nameOf(issuer)} has a path length of ${pathLength}, but the chain has ${between} CAs below it.`,
    );
  const { weakAlgorithm } = factsOf(certificate);
  if (!weakAlgorithm) return undefined;
  return notVerified(
    'weak-algorithm',
    `The certificate ${nameOf(certificate)} is signed with MD5, SHA-1 or another algorithm that is not accepted (${weakAlgorithm}).`,
  );
}

/** The signature comes first, so that an unrelated certificate in KeyInfo is never parsed, and cannot spoil the search. */
function isIssuedBy(certificate: X509Certificate, issuer: X509Certificate): boolean {
  return certificate.verify(issuer.publicKey) && factsOf(certificate).issuer === factsOf(issuer).subject;
}

/** Breadth first, so that each certificate is reached once, by its shortest path, whatever loops KeyInfo holds. */
function chainFault(
  signer: X509Certificate,
  { cas, intermediates, now }: Search,
): MetadataVerificationError | undefined {
  const issuers = [...cas, ...intermediates];
  const reached = new Map([[signer, 0]]);
  let fault: MetadataVerificationError | undefined;
  for (const [certificate, between] of reached) {
    if (cas.some(({ raw }) => raw.equals(certificate.raw))) return undefined;
    for (const issuer of issuers) {
      if (reached.has(issuer) || !isIssuedBy(certificate, issuer)) continue;
      const found = linkFault(certificate, issuer, between) ?? ownFault(issuer, now);
      if (found) fault ??= found;
      else reached.set(issuer, between + 1);
    }
  }
  return fault ?? badChain(`The certificate ${nameOf(signer)} does not chain to any of the trusted CAs.`);
}

function nameFault(signer: X509Certificate, name: string | null): MetadataVerificationError | undefined {
  if (name === null)
    return notVerified('name-mismatch', "The metadata has no Name or entityID for the signer's certificate to match.");
  const { uris } = factsOf(signer);
  if (uris.includes(name)) return undefined;
  const has = uris.length > 0 ? `It has ${uris.slice(0, 5).map(quote).join(', ')}.` : 'It has no URI at all.';
  return notVerified(
    'name-mismatch',
    `The certificate ${nameOf(signer)} has no subjectAltName URI that is exactly ${quote(name)}. ${has}`,
  );
}

/** Why the CAs do not vouch for this certificate as the signer for this name. */
export function pkixFault(
  signer: X509Certificate,
  name: string | null,
  search: Search,
): MetadataVerificationError | undefined {
  return ownFault(signer, search.now) ?? chainFault(signer, search) ?? nameFault(signer, name);
}
