import { sign } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { SignedXml } from 'xml-crypto';
import { exclusiveC14n, rsaSha256, sha256Digest } from '@/lib/metadata/algorithms';
import { namespaces } from '@/lib/metadata/xml/namespaces';
import { dateTime, escapeAttribute, escapeText } from '@/lib/metadata/xml/serialise';
import { saml2Binding, saml2Protocol } from '@/lib/metadata/uris';
import type { Exchange } from './exchange';

/** Where the browser goes next. With `fields`, it posts them to the URL. */
export interface EncodedRequest {
  url: string;
  fields?: Record<string, string>;
}

function authnRequest({ id, idp, sp, forceAuthn, authnContext, nameIdFormat }: Exchange): string {
  const format = nameIdFormat ? ` Format="${escapeAttribute(nameIdFormat)}"` : '';
  const context = authnContext
    ? `<samlp:RequestedAuthnContext Comparison="exact"><saml:AuthnContextClassRef>${escapeText(authnContext)}</saml:AuthnContextClassRef></samlp:RequestedAuthnContext>`
    : '';
  return [
    `<samlp:AuthnRequest xmlns:samlp="${saml2Protocol}" xmlns:saml="${namespaces.saml}" ID="${id}" Version="2.0"`,
    ` IssueInstant="${dateTime(new Date())}" Destination="${escapeAttribute(idp.singleSignOnUrl)}"`,
    ` AssertionConsumerServiceURL="${escapeAttribute(sp.acsUrl)}" ProtocolBinding="${saml2Binding('HTTP-POST')}"`,
    `${forceAuthn ? ' ForceAuthn="true"' : ''}><saml:Issuer>${escapeText(sp.entityID)}</saml:Issuer>`,
    `<samlp:NameIDPolicy AllowCreate="true"${format}/>${context}</samlp:AuthnRequest>`,
  ].join('');
}

function signXml(xml: string, privateKey: string): string {
  const signer = new SignedXml({ privateKey, signatureAlgorithm: rsaSha256, canonicalizationAlgorithm: exclusiveC14n });
  signer.addReference({
    xpath: '/*',
    transforms: [`${namespaces.ds}enveloped-signature`, exclusiveC14n],
    digestAlgorithm: sha256Digest,
  });
  signer.computeSignature(xml, { location: { reference: '/*/*[1]', action: 'after' } });
  return signer.getSignedXml();
}

/** Encodes the request for the IdP's binding, and signs it if a key is given. */
export function encodeRequest(exchange: Exchange, privateKey?: string): EncodedRequest {
  const { singleSignOnUrl, binding } = exchange.idp;
  const xml = authnRequest(exchange);
  if (binding === 'HTTP-POST') {
    const SAMLRequest = Buffer.from(privateKey ? signXml(xml, privateKey) : xml).toString('base64');
    return { url: singleSignOnUrl, fields: { SAMLRequest, RelayState: exchange.id } };
  }
  const query = new URLSearchParams({ SAMLRequest: deflateRawSync(xml).toString('base64'), RelayState: exchange.id });
  if (privateKey) {
    query.set('SigAlg', rsaSha256);
    query.set('Signature', sign('sha256', Buffer.from(query.toString()), privateKey).toString('base64'));
  }
  const url = new URL(singleSignOnUrl);
  url.search += `${url.search ? '&' : ''}${query.toString()}`;
  return { url: url.href };
}
