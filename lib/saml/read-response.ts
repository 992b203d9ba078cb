import { assertIssuer, checkAssertion, confirmationsFor } from './check-assertion';
import { decryptAssertion, undecryptable } from './decrypt';
import { all, attributeOf, elementsIn, is, parseMessage, textOf, timeOf } from './dom';
import type { Exchange } from './exchange';
import { readEncryption } from './read-encryption';
import { type AssertionReport, type ResponseReport, SamlResponseError } from './report';
import { verifySignature } from './verify-signature';

interface Reading {
  exchange: Exchange;
  /** Our private keys, in PEM. */
  keys: string[];
  now: number;
  report: ResponseReport;
}

function statusCodes(parent: Element | undefined): string[] {
  const code = parent && all(parent, 'samlp:StatusCode')[0];
  return code ? [(attributeOf(code, 'Value') ?? '').slice(0, 200), ...statusCodes(code)] : [];
}

function offsetOf(message: Element, now: number): number | null {
  const issued = timeOf(message, 'IssueInstant');
  return Number.isNaN(issued) ? null : Math.round((issued - now) / 1000);
}

function verified(xml: string, element: Element, { exchange, report }: Reading): Element | undefined {
  const result = verifySignature(xml, element, exchange.idp.certificates);
  if (result) report.signatures.push(result.signature);
  return result?.signed;
}

function onlyAssertion(parent: Element): Element {
  const [only, second] = elementsIn(parent).filter(
    (one) => is(one, 'saml:Assertion') || is(one, 'saml:EncryptedAssertion'),
  );
  if (!only || second) throw new SamlResponseError('unreadable', 'The response must hold exactly one assertion.');
  return only;
}

/** `covered` is the same assertion as the signature of the response vouches for it. */
function trusted(xml: string, assertion: Element, covered: Element | undefined, reading: Reading): Element {
  const signed = verified(xml, assertion, reading) ?? covered;
  if (!signed) throw new SamlResponseError('unsigned', 'Neither the response nor its assertion is signed.');
  confirmationsFor(signed, reading.exchange);
  return signed;
}

function decrypted(raw: Element, covered: Element | undefined, reading: Reading): Element {
  const encryption = readEncryption(covered ?? raw, covered !== undefined);
  reading.report.encryption = { algorithms: encryption.algorithms };
  const signatures = [...reading.report.signatures];
  try {
    const xml = decryptAssertion(encryption, raw, reading.keys);
    const assertion = onlyAssertion(parseMessage(xml));
    return trusted(xml, assertion, covered && assertion, reading);
  } catch (error) {
    if (encryption.cipher.mode !== 'cbc') throw error;
    // A tester can sign anything. If failures differed, altered copies of another's assertion would give its text away.
    reading.report.signatures = signatures;
    throw undecryptable();
  }
}

function checkEnvelope(response: Element, signed: boolean, { exchange, report }: Reading): void {
  if (attributeOf(response, 'InResponseTo') !== exchange.id)
    throw new SamlResponseError('other-request', 'The response does not answer this request.');
  if (all(response, 'saml:Issuer').length > 0) assertIssuer(response, exchange);
  if ((signed || response.hasAttribute('Destination')) && attributeOf(response, 'Destination') !== exchange.sp.acsUrl)
    report.problems.push({ code: 'destination', message: `The response's Destination is not ${exchange.sp.acsUrl}.` });
}

function read(xml: string, reading: Reading): void {
  const { exchange, report, now } = reading;
  const raw = parseMessage(xml);
  if (!is(raw, 'samlp:Response') || attributeOf(raw, 'Version') !== '2.0')
    throw new SamlResponseError('unreadable', 'This is not a SAML 2.0 response.');
  const signed = verified(xml, raw, reading);
  checkEnvelope(signed ?? raw, signed !== undefined, reading);
  if (signed) report.clockOffsetSeconds = offsetOf(signed, now);

  const codes = statusCodes(all(signed ?? raw, 'samlp:Status')[0]);
  report.status = { codes, signed: signed !== undefined };
  if (codes[0] !== 'urn:oasis:names:tc:SAML:2.0:status:Success') {
    const words = codes.map((code) => code.split(':').pop()).join(', ');
    throw new SamlResponseError('status', `The identity provider answered with a failure (${words || 'no status'}).`);
  }

  const [given, covered] = [onlyAssertion(raw), signed && onlyAssertion(signed)];
  const assertion = is(covered ?? given, 'saml:Assertion')
    ? trusted(xml, given, covered, reading)
    : decrypted(given, covered, reading);
  report.clockOffsetSeconds ??= offsetOf(assertion, now);
  report.problems.push(...checkAssertion(assertion, exchange, now));
  report.assertion = readAssertion(assertion);
}

/** Reads the SAMLResponse field of a POST. A bad response gives problems, never an exception. */
export function readResponse(encoded: string, exchange: Exchange, keys: string[], now: Date): ResponseReport {
  const report: ResponseReport = {
    problems: [],
    status: null,
    signatures: [],
    encryption: null,
    clockOffsetSeconds: null,
    assertion: null,
  };
  try {
    read(new TextDecoder().decode(Buffer.from(encoded, 'base64')), { exchange, keys, now: now.getTime(), report });
  } catch (error) {
    if (!(error instanceof SamlResponseError)) throw error;
    report.problems.push({ code: error.code, message: error.message });
  }
  if (report.signatures.some(({ weak }) => weak))
    report.problems.push({
      code: 'weak-signature',
      message: 'The signature uses SHA-1 or a short key. Sign with SHA-256, and a key of at least 2048 bits.',
    });
  return report;
}

function readAssertion(assertion: Element): AssertionReport {
  const [nameId] = all(assertion, 'saml:Subject', 'saml:NameID');
  const [statement] = all(assertion, 'saml:AuthnStatement');
  const instant = timeOf(statement, 'AuthnInstant');
  return {
    nameId: nameId
      ? {
          value: textOf(nameId) ?? '',
          format: attributeOf(nameId, 'Format'),
          nameQualifier: attributeOf(nameId, 'NameQualifier'),
          spNameQualifier: attributeOf(nameId, 'SPNameQualifier'),
        }
      : null,
    authnInstant: Number.isNaN(instant) ? null : new Date(instant).toISOString(),
    authnContext: textOf(statement && all(statement, 'saml:AuthnContext', 'saml:AuthnContextClassRef')[0]),
    attributes: all(assertion, 'saml:AttributeStatement', 'saml:Attribute').map((attribute) => ({
      name: attributeOf(attribute, 'Name') ?? '',
      friendlyName: attributeOf(attribute, 'FriendlyName'),
      values: all(attribute, 'saml:AttributeValue').map((value) => textOf(value) ?? ''),
    })),
  };
}
