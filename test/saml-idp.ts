import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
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

const oaepMethod = `<EncryptionMethod Algorithm="${w3}2001/04/xmlenc#rsa-oaep-mgf1p"/>`;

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

  /** An EncryptedKey whose value OpenSSL makes. `method` is its EncryptionMethod, and `options` tell OpenSSL the same. */
  function wrap(
    sessionKey,
    { to, method = oaepMethod, options = ['rsa_padding_mode:oaep'], attributes = '', more = '' },
  ) {
    const flags = options.map((option) => `-pkeyopt ${option}`).join(' ');
    run('openssl', `pkeyutl -encrypt -certin -inkey to -in session -out wrapped ${flags}`, { to, session: sessionKey });
    const value = readFileSync(join(cwd, 'wrapped'), 'base64');
    return `<EncryptedKey xmlns="${w3}2001/04/xmlenc#" ${attributes}>${method}<CipherData><CipherValue>${value}</CipherValue></CipherData>${more}</EncryptedKey>`;
  }

  /** Encrypts the assertion's very bytes. `layout` gets a function that wraps the key, and says where the results go. */
  function encryptWithLayout(xml, layout, cipher) {
    const sessionKey = randomBytes(Number(/aes(\d+)/.exec(cipher)[1]) / 8);
    const { keyInfo = '', before = '', after = '' } = layout((how) => wrap(how.sessionKey ?? sessionKey, how));
    return xml.replace(/<saml:Assertion [^]*<\/saml:Assertion>/, (assertion) => {
      const data = run('xmlsec1', '--encrypt --aeskey session --binary-data in form', {
        session: sessionKey,
        in: assertion,
        form: `<EncryptedData xmlns="${w3}2001/04/xmlenc#" Id="data" Type="${w3}2001/04/xmlenc#Element"><EncryptionMethod Algorithm="${cipher}"/><CipherData><CipherValue/></CipherData></EncryptedData>`,
      })
        .replace(/^<\?xml.*\n/, '')
        .replace('<CipherData>', `${keyInfo && `<KeyInfo xmlns="${w3}2000/09/xmldsig#">${keyInfo}</KeyInfo>`}$&`);
      return `<saml:EncryptedAssertion>${before}${data}${after}</saml:EncryptedAssertion>`;
    });
  }

  return {
    certificate: readFileSync(join(cwd, 'crt'), 'utf8'),
    /** `before` and `after` are arguments of `replace`, applied before and after signing, and `plain` before encrypting. */
    respond(exchange, options = {}) {
      const {
        signs = ['Assertion'],
        algorithms = sha256,
        encryptTo,
        layout,
        cipher = gcm,
        plain = ['', ''],
        before = ['', ''],
        after = ['', ''],
      } = options;
      let xml = unsigned(exchange, options).replace(...before);
      if (signs.includes('Assertion')) xml = sign(xml, 'Assertion', algorithms);
      xml = xml.replace(...plain);
      if (encryptTo) xml = encrypt(xml, encryptTo, cipher);
      if (layout) xml = encryptWithLayout(xml, layout, cipher);
      if (signs.includes('Response')) xml = sign(xml, 'Response', algorithms);
      return Buffer.from(xml.replace(...after)).toString('base64');
    },
  };
}
