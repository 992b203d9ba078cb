import { namespaces } from '@/lib/metadata/xml/namespaces';
import { idp, sp } from './builders';

const declarations = Object.entries({
  ...namespaces,
  x: 'urn:example:extension',
  ds11: 'http://www.w3.org/2009/xmldsig11#',
  xenc11: 'http://www.w3.org/2009/xmlenc11#',
  saml1: 'urn:oasis:names:tc:SAML:1.0:assertion',
  samlp: 'urn:oasis:names:tc:SAML:2.0:protocol',
  query: 'urn:oasis:names:tc:SAML:metadata:ext:query',
  ext: 'urn:oasis:names:tc:SAML:attribute:ext',
  v1: 'urn:oasis:names:tc:SAML:profiles:v1metadata',
  soap: 'http://schemas.xmlsoap.org/soap/envelope/',
  wsa: 'http://www.w3.org/2005/08/addressing',
  wsu: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd',
  fed: 'http://docs.oasis-open.org/wsfed/federation/200706',
})
  .map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`)
  .join('');
const declare = (text) =>
  text.replace(/<md:EntityDescriptor[^>]*?(?=\s+entityID)/, `<md:EntityDescriptor${declarations}`);
const attribute = (content, more = '') =>
  `<mdattr:EntityAttributes><saml:Attribute Name="a" ${more}>${content}</saml:Attribute></mdattr:EntityAttributes>`;
const typed = (type, value) => attribute(`<saml:AttributeValue xsi:type="${type}">${value}</saml:AttributeValue>`);

const extensions = [
  '<x:a/>',
  '<mdui:LogoType/>',
  '<alg:DigestMethodType/>',
  '<x:a><mdrpi:RegistrationInfoType/></x:a>',
  '<x:a™/>',
  '<x:a b™=""/>',
  '<x:Lärosäte ı="&#13;">a&#13;<x:b/>&#13;\n</x:Lärosäte>',
  '<x:a xmlns:l="http://www.w3.org/1999/xlink" l:href="%" l:type="odd"/>',
  '<XRD xmlns="http://docs.oasis-open.org/ns/xri/xrd-1.0"><Link rel="a"/></XRD>',
  '<e:RequestedAttributes xmlns:e="http://eidas.europa.eu/saml-extensions"><e:RequestedAttribute><saml:AttributeValue xsi:type="xs:anyURI">a</saml:AttributeValue></e:RequestedAttribute></e:RequestedAttributes>',
  '<x:Signature><x:SignedInfo/></x:Signature>',
  '<x:a xml:lang="not a tag"/>',
  '<x:a xml:space="odd"/>',
  '<x:a xsi:odd="1"/>',
  '<x:a><md:Organization/></x:a>',
  '<x:a><md:EntitiesDescriptor/></x:a>',
  '<x:a><saml:Assertion/></x:a>',
  '<x:a><ds:Object Id="1"/></x:a>',
  '<x:a><b/></x:a>',
  '<x:a wsu:Id="1"/>',
  '<ds11:ECKeyValue/>',
  '<xenc11:MGF/>',
  '<saml1:Assertion/>',
  '<samlp:Response/>',
  '<query:ActionNamespace/>',
  '<v1:SourceID>odd</v1:SourceID>',
  '<soap:Envelope/>',
  '<wsa:EndpointReference/>',
  '<fed:Federation><x:a/></fed:Federation>',
  '<xs:schema><xs:odd/></xs:schema>',
  '<mdui:Odd/>',
  '<mdui:DiscoHints><mdui:GeolocationHint>geo:1,2</mdui:GeolocationHint></mdui:DiscoHints>',
  '<shibmd:Scope regexp="true">(</shibmd:Scope>',
  '<shibmd:KeyAuthority VerifyDepth="256"><ds:KeyInfo><ds:KeyName>a</ds:KeyName></ds:KeyInfo></shibmd:KeyAuthority>',
  '<shibmd:KeyAuthority><ds:KeyInfo><ds:X509Data><ds:X509Certificate/></ds:X509Data></ds:KeyInfo></shibmd:KeyAuthority>',
  '<alg:SigningMethod Algorithm="urn:a" MinKeySize="1"><b/></alg:SigningMethod>',
  '<alg:DigestMethod Algorithm="urn:a"><saml:Issuer><x:a/></saml:Issuer></alg:DigestMethod>',
  '<mdrpi:Publication publisher=""/>',
  '<mdrpi:UsagePolicy xml:lang="en"/>',
  '<mdrpi:RegistrationPolicy xml:lang="en"/>',
  '<ds:KeyName/>',
  '<ds:Transform Algorithm="urn:a"/>',
  '<ds:DigestValue/>',
  '<xenc:KeySize>0</xenc:KeySize>',
  '<x:a><md:EntityDescriptor entityID="urn:other"><md:AffiliationDescriptor affiliationOwnerID="urn:a"><md:AffiliateMember>urn:b</md:AffiliateMember></md:AffiliationDescriptor></md:EntityDescriptor></x:a>',
  attribute('', 'ext:LastModified="odd"'),
  attribute('<saml:AttributeValue xml:lang="not a tag"/>'),
  attribute('<saml:AttributeValue xsi:nil="true" xsi:type="xs:integer"/>'),
  attribute('<saml:AttributeValue xsi:type="xs:string" a="b">c</saml:AttributeValue>'),
  attribute('<saml:AttributeValue xsi:nil="true"/>'),
  typed('xs:string', ''),
  typed('xs:anyURI', ''),
  typed('xs:integer', '9'.repeat(40)),
  typed('xs:dateTime', '0000-01-01T00:00:00Z'),
  typed('xs:dateTime', ' 2020-01-01T00:00:00Z '),
  typed('xs:base64Binary', ''),
];

const besideCertificate = [
  '<ds:X509SubjectName/>',
  '<ds:X509SKI/>',
  '<ds:X509CRL/>',
  '<ds:X509CRL>AAAA</ds:X509CRL>',
  '<ds:X509IssuerSerial><ds:X509IssuerName/><ds:X509SerialNumber>1</ds:X509SerialNumber></ds:X509IssuerSerial>',
  '<ds11:X509Digest/>',
];
const keys = [
  '<ds:KeyName/>',
  '<ds:KeyName> </ds:KeyName>',
  '<ds:MgmtData/>',
  '<x:a/>',
  '<ds:X509Data><x:a/></ds:X509Data>',
  '<ds11:KeyInfoReference/>',
];
const encryption = ['<xenc:OAEPparams/>', '<xenc:KeySize>0</xenc:KeySize>', '<xenc:KeySize>-1</xenc:KeySize>'];
const uris = [
  'a:',
  'a b',
  'https://',
  'https:///a',
  '//',
  'https://a:99999/',
  'https://a:2147483648/',
  'https://[a]/',
  'https://[::1]/',
  'https://a b/',
  'https://é.example/é',
  'https://a_b/',
  'https://a/{b}|^`\\',
  'https://a@/',
  'https://-a./',
  'a:#b',
  'a:?b',
  '?',
  '#',
  'mailto:',
  'mailto: a@b',
  'https://a/#[b]',
  'https://a:b@c:1/',
  'https://:1/',
  'https://a/\u007f',
];
const edits = [
  [/<md:GivenName>[^]*?<\/md:EmailAddress>/, ''],
  ['errorURL="https://idp.example.ac.za/help/error"', 'errorURL=""'],
  ['errorURL=', 'xml:space="odd" errorURL='],
  ['errorURL=', 'soap:mustUnderstand="odd" errorURL='],
  ['<md:NameIDFormat>', '<md:NameIDFormat xsi:odd="1">'],
  ['<md:KeyDescriptor ', '<md:KeyDescriptor xsi:odd="1" '],
  ['/logout"', '/logout" ResponseLocation=""'],
  ['width="300"', 'width="+0300"'],
  ['xml:lang="af"', 'xml:lang=" af "'],
  ['<mdui:Logo ', '<mdui:Logo xml:lang="" '],
];

/** Entities with one oddity each, by that oddity. Some are harmless, and some make a consumer drop a whole feed. */
export const hazards = [
  ...extensions.map((xml) => [xml, idp({ entityExtensions: xml })]),
  ...besideCertificate.map((xml) => [xml, idp({ replace: ['</ds:X509Data>', `${xml}</ds:X509Data>`] })]),
  ...keys.map((key) => [`KeyInfo ${key}`, idp({ key })]),
  ...encryption.map((xml) => [
    xml,
    sp({
      replace: ['</ds:KeyInfo>', `</ds:KeyInfo><md:EncryptionMethod Algorithm="urn:a">${xml}</md:EncryptionMethod>`],
    }),
  ]),
  ...uris.map((uri) => [uri, idp({ replace: ['https://www.example.ac.za/en/about', uri] })]),
  ...edits.map((replace) => [replace.join(' to '), idp({ replace })]),
  ['a long entityID of astral letters', idp({ entityID: `urn:${'𝒶'.repeat(1000)}` })],
].map(([name, text]) => ({ name, text: declare(text) }));
