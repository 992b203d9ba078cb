import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const w3 = 'http://www.w3.org/';
const saml = 'urn:oasis:names:tc:SAML:2.0';
const sha256 = [`${w3}2001/04/xmldsig-more#rsa-sha256`, `${w3}2001/04/xmlenc#sha256`];
export const sha1 = [`${w3}2000/09/xmldsig#rsa-sha1`, `${w3}2000/09/xmldsig#sha1`];
export const ecdsa = [`${w3}2001/04/xmldsig-more#ecdsa-sha384`, `${w3}2001/04/xmldsig-more#sha384`];
export const [gcm, cbc] = [`${w3}2009/xmlenc11#aes256-gcm`, `${w3}2001/04/xmlenc#aes256-cbc`];
export const eppn = 'urn:oid:1.3.6.1.4.1.5923.1.1.1.6';

const template = (id, [method, digest]) =>
  `<ds:Signature xmlns:ds="${w3}2000/09/xmldsig#"><ds:SignedInfo><ds:CanonicalizationMethod Algorithm="${w3}2001/10/xml-exc-c14n#"/><ds:SignatureMethod Algorithm="${method}"/><ds:Reference URI="#${id}"><ds:Transforms><ds:Transform Algorithm="${w3}2000/09/xmldsig#enveloped-signature"/><ds:Transform Algorithm="${w3}2001/10/xml-exc-c14n#"/></ds:Transforms><ds:DigestMethod Algorithm="${digest}"/><ds:DigestValue/></ds:Reference></ds:SignedInfo><ds:SignatureValue/><ds:KeyInfo><ds:X509Data/></ds:KeyInfo></ds:Signature>`;

function unsigned(
  { id, idp, sp },
  { at = Date.now(), nameId = 'n-1', format = 'transient', attributes = { [eppn]: 'ann@example.ac.za' } },
) {
  const [now, end] = [at, at + 300_000].map((time) => new Date(time).toISOString());
  const issuer = `<saml:Issuer>${idp.entityID}</saml:Issuer>`;
  const values = Object.entries(attributes).map(
    ([name, value]) =>
      `<saml:Attribute Name="${name}"><saml:AttributeValue>${value}</saml:AttributeValue></saml:Attribute>`,
  );
  return `<samlp:Response xmlns:samlp="${saml}:protocol" xmlns:saml="${saml}:assertion" ID="Response" Version="2.0" IssueInstant="${now}" Destination="${sp.acsUrl}" InResponseTo="${id}">${issuer}
<samlp:Status><samlp:StatusCode Value="${saml}:status:Success"/></samlp:Status>
<saml:Assertion ID="Assertion" Version="2.0" IssueInstant="${now}">${issuer}
<saml:Subject><saml:NameID Format="${saml}:nameid-format:${format}">${nameId}</saml:NameID><saml:SubjectConfirmation Method="${saml}:cm:bearer"><saml:SubjectConfirmationData InResponseTo="${id}" Recipient="${sp.acsUrl}" NotOnOrAfter="${end}"/></saml:SubjectConfirmation></saml:Subject>
<saml:Conditions NotBefore="${now}" NotOnOrAfter="${end}"><saml:AudienceRestriction><saml:Audience>${sp.entityID}</saml:Audience></saml:AudienceRestriction></saml:Conditions>
<saml:AuthnStatement AuthnInstant="${now}"><saml:AuthnContext><saml:AuthnContextClassRef>${saml}:ac:classes:Password</saml:AuthnContextClassRef></saml:AuthnContext></saml:AuthnStatement>
<saml:AttributeStatement>${values.join('')}</saml:AttributeStatement></saml:Assertion></samlp:Response>`;
}

/** A key with which xmlsec1, and none of our own code, signs and encrypts responses. */
export function useSigner(kind = 'rsa:2048') {
  const cwd = mkdtempSync(join(tmpdir(), 'fedreg-signer-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const run = (program, args, files = {}) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return execFileSync(program, args.split(' '), { cwd, encoding: 'utf8', stdio: 'pipe' });
  };
  run('openssl', `req -x509 -newkey ${kind} -nodes -keyout key -out crt -subj /CN=idp.example.ac.za -days 3650`);

  const sign = (xml, id, algorithms) =>
    run('xmlsec1', `--sign --privkey-pem key,crt --id-attr:ID ${id} in`, {
      in: xml.replace(new RegExp(`ID="${id}".*?</saml:Issuer>`), `$&${template(id, algorithms)}`),
    });
  const encrypt = (xml, certificate, cipher) =>
    run(
      'xmlsec1',
      `--encrypt --pubkey-cert-pem to --session-key aes-256 --xml-data in --node-name ${saml}:assertion:Assertion form`,
      {
        to: certificate,
        in: xml.replace(
          /<saml:Assertion [^]*<\/saml:Assertion>/,
          '<saml:EncryptedAssertion>$&</saml:EncryptedAssertion>',
        ),
        form: `<EncryptedData xmlns="${w3}2001/04/xmlenc#" Type="${w3}2001/04/xmlenc#Element"><EncryptionMethod Algorithm="${cipher}"/><KeyInfo xmlns="${w3}2000/09/xmldsig#"><EncryptedKey xmlns="${w3}2001/04/xmlenc#"><EncryptionMethod Algorithm="${w3}2001/04/xmlenc#rsa-oaep-mgf1p"/><CipherData><CipherValue/></CipherData></EncryptedKey></KeyInfo><CipherData><CipherValue/></CipherData></EncryptedData>`,
      },
    );

  return {
    certificate: readFileSync(join(cwd, 'crt'), 'utf8'),
    /** `before` and `after` are arguments of `replace`, applied before and after signing. */
    respond(exchange, options = {}) {
      const {
        signs = ['Assertion'],
        algorithms = sha256,
        encryptTo,
        cipher = gcm,
        before = ['', ''],
        after = ['', ''],
      } = options;
      let xml = unsigned(exchange, options).replace(...before);
      if (signs.includes('Assertion')) xml = sign(xml, 'Assertion', algorithms);
      if (encryptTo) xml = encrypt(xml, encryptTo, cipher);
      if (signs.includes('Response')) xml = sign(xml, 'Response', algorithms);
      return Buffer.from(xml.replace(...after)).toString('base64');
    },
  };
}
