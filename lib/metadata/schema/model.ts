import { oneOf, type SimpleType, types } from './simple-types';

export interface ElementModel {
  /** In order. `a|b` is a choice, `?`, `*` and `+` count as in a DTD, `other` is any other namespace, `any` anything. */
  children?: string;
  /** The type of its text, or `mixed` for text among its children. */
  text?: SimpleType | 'mixed';
  /** A name that ends in `!` is required. */
  attributes?: Record<string, SimpleType>;
  /** Whether attributes of other namespaces are allowed. */
  open?: boolean;
}

const {
  string,
  anyURI,
  uriList,
  boolean,
  integer,
  positiveInteger,
  unsignedShort,
  dateTime,
  duration,
  ID,
  language,
  base64Binary,
} = types;

function each<Value extends ElementModel | SimpleType>(names: string, value: Value): Record<string, Value> {
  return Object.fromEntries(names.split(' ').map((name) => [name, value]));
}

const lifetime = { ID, validUntil: dateTime, cacheDuration: duration };
const lang = { 'xml:lang!': language };
const endpoint = { 'Binding!': anyURI, 'Location!': anyURI, ResponseLocation: anyURI };
const samlAttribute = { 'Name!': string, NameFormat: anyURI, FriendlyName: string };
const algorithm = { 'Algorithm!': anyURI };
const sso = 'md:ArtifactResolutionService* md:SingleLogoutService* md:ManageNameIDService* md:NameIDFormat*';

function role(children: string, attributes = {}): ElementModel {
  return {
    children: `ds:Signature? md:Extensions? md:KeyDescriptor* md:Organization? md:ContactPerson* ${children}`,
    attributes: { ...lifetime, 'protocolSupportEnumeration!': uriList, errorURL: anyURI, ...attributes },
    open: true,
  };
}

/** Attributes that have a type of their own, on whichever element allows them: XML's, and the OASIS extensions'. */
export const globalAttributes = new Map<string, SimpleType>(
  Object.entries({
    'xml:base': anyURI,
    'xml:lang': language,
    'xml:space': oneOf('default', 'preserve'),
    'hoksso:ProtocolBinding': anyURI,
    'req-attr:supportsRequestedAttributes': boolean,
    '{urn:oasis:names:tc:SAML:2.0:profiles:attribute:DCE}FriendlyName': string,
    '{urn:oasis:names:tc:SAML:2.0:profiles:attribute:DCE}Realm': anyURI,
    '{urn:oasis:names:tc:SAML:2.0:profiles:attribute:X500}Encoding': string,
    '{urn:oasis:names:tc:SAML:2.0:profiles:attribute:XACML}DataType': anyURI,
    '{urn:oasis:names:tc:SAML:2.0:protocol:ext:async-slo}supportsAsynchronous': boolean,
    '{urn:oasis:names:tc:SAML:attribute:ext}LastModified': dateTime,
    '{urn:oasis:names:tc:SAML:attribute:ext}OriginalIssuer': anyURI,
    '{urn:oasis:names:tc:SAML:metadata:X509:query}supportsX509Query': boolean,
    '{urn:oasis:names:tc:SAML:metadata:X509:query}supportsX509SelfQuery': boolean,
    '{urn:oasis:names:tc:SAML:protocol:ext:channel-binding}supportsChannelBindings': types.wordList,
    '{urn:oasis:names:tc:SAML:protocol:ext:third-party}supportsRespondTo': boolean,
  }),
);

/** What the xsi:type of an AttributeValue can name, in the namespace of XML Schema. */
export const valueTypes = new Map<string, SimpleType>(
  Object.entries({
    ...{ string, anyURI, boolean, integer, positiveInteger, unsignedShort, dateTime, duration, base64Binary },
    anyType: string,
    anySimpleType: string,
    normalizedString: string,
    // These are published without their type, so no consumer validates the value.
    ...each(
      'token language Name NCName NMTOKEN NMTOKENS QName hexBinary date time gYear gYearMonth gMonth gMonthDay gDay decimal float double long int short byte unsignedLong unsignedInt unsignedByte nonNegativeInteger nonPositiveInteger negativeInteger',
      types.wordList,
    ),
  }),
);

/** The SAML metadata schema, and those of its extensions and of XML Signature. */
export const contentModel: Record<string, ElementModel | undefined> = {
  // No element named like a property of Object is known.
  __proto__: null as never,
  'md:EntityDescriptor': {
    children:
      'ds:Signature? md:Extensions? md:IDPSSODescriptor|md:SPSSODescriptor|md:AuthnAuthorityDescriptor|md:AttributeAuthorityDescriptor|md:PDPDescriptor|md:RoleDescriptor|md:AffiliationDescriptor+ md:Organization? md:ContactPerson* md:AdditionalMetadataLocation*',
    attributes: { 'entityID!': anyURI, ...lifetime },
    open: true,
  },
  'md:AffiliationDescriptor': {
    children: 'ds:Signature? md:Extensions? md:AffiliateMember+ md:KeyDescriptor*',
    attributes: { 'affiliationOwnerID!': types.entityID, ...lifetime },
    open: true,
  },
  'md:Extensions': { children: 'other+' },
  'md:IDPSSODescriptor': role(
    `${sso} md:SingleSignOnService+ md:NameIDMappingService* md:AssertionIDRequestService* md:AttributeProfile* saml:Attribute*`,
    { WantAuthnRequestsSigned: boolean },
  ),
  'md:SPSSODescriptor': role(`${sso} md:AssertionConsumerService+ md:AttributeConsumingService*`, {
    AuthnRequestsSigned: boolean,
    WantAssertionsSigned: boolean,
  }),
  'md:AuthnAuthorityDescriptor': role('md:AuthnQueryService+ md:AssertionIDRequestService* md:NameIDFormat*'),
  'md:PDPDescriptor': role('md:AuthzService+ md:AssertionIDRequestService* md:NameIDFormat*'),
  'md:AttributeAuthorityDescriptor': role(
    'md:AttributeService+ md:AssertionIDRequestService* md:NameIDFormat* md:AttributeProfile* saml:Attribute*',
  ),
  'md:KeyDescriptor': {
    children: 'ds:KeyInfo md:EncryptionMethod*',
    attributes: { use: oneOf('signing', 'encryption') },
  },
  'md:EncryptionMethod': {
    children: 'xenc:KeySize? xenc:OAEPparams? ds:DigestMethod*',
    text: 'mixed',
    attributes: algorithm,
  },
  'md:Organization': {
    children: 'md:Extensions? md:OrganizationName+ md:OrganizationDisplayName+ md:OrganizationURL+',
    open: true,
  },
  'md:ContactPerson': {
    children: 'md:Extensions? md:Company? md:GivenName? md:SurName? md:EmailAddress* md:TelephoneNumber*',
    attributes: { 'contactType!': oneOf('technical', 'support', 'administrative', 'billing', 'other') },
    open: true,
  },
  'md:AdditionalMetadataLocation': { text: anyURI, attributes: { 'namespace!': anyURI } },
  'md:AttributeConsumingService': {
    children: 'md:ServiceName+ md:ServiceDescription* md:RequestedAttribute+',
    attributes: { 'index!': unsignedShort, isDefault: boolean },
  },
  'md:RequestedAttribute': {
    children: 'saml:AttributeValue*',
    attributes: { ...samlAttribute, isRequired: boolean },
    open: true,
  },
  'saml:Attribute': { children: 'saml:AttributeValue*', attributes: samlAttribute, open: true },
  'saml:AttributeValue': { children: 'any*', text: 'mixed', open: true },
  ...each(
    'md:SingleSignOnService md:SingleLogoutService md:ManageNameIDService md:NameIDMappingService md:AssertionIDRequestService md:AuthnQueryService md:AuthzService md:AttributeService init:RequestInitiator',
    { children: 'other*', attributes: endpoint, open: true },
  ),
  ...each('md:ArtifactResolutionService md:AssertionConsumerService idpdisc:DiscoveryResponse', {
    children: 'other*',
    attributes: { ...endpoint, 'index!': unsignedShort, isDefault: boolean },
    open: true,
  }),
  ...each(
    'md:OrganizationName md:OrganizationDisplayName md:ServiceName md:ServiceDescription mdui:DisplayName mdui:Description',
    { text: string, attributes: lang },
  ),
  'mdui:Keywords': { text: types.wordList, attributes: lang },
  ...each(
    'md:OrganizationURL mdui:InformationURL mdui:PrivacyStatementURL mdrpi:RegistrationPolicy mdrpi:UsagePolicy',
    { text: anyURI, attributes: lang },
  ),
  ...each(
    'md:Company md:GivenName md:SurName md:TelephoneNumber mdui:IPHint mdui:DomainHint ds:KeyName ds:MgmtData ds:X509SubjectName ds:X509IssuerName ds:XPath',
    { text: string },
  ),
  'md:AffiliateMember': { text: types.entityID },
  ...each('md:EmailAddress md:NameIDFormat md:AttributeProfile mdui:GeolocationHint', {
    text: anyURI,
  }),

  'mdui:UIInfo': {
    children:
      'mdui:DisplayName|mdui:Description|mdui:Keywords|mdui:Logo|mdui:InformationURL|mdui:PrivacyStatementURL|other*',
  },
  'mdui:Logo': {
    text: anyURI,
    attributes: { 'height!': positiveInteger, 'width!': positiveInteger, 'xml:lang': language },
  },
  'mdui:DiscoHints': { children: 'mdui:IPHint|mdui:DomainHint|mdui:GeolocationHint|other*' },
  'mdrpi:RegistrationInfo': {
    children: 'mdrpi:RegistrationPolicy* other*',
    attributes: { 'registrationAuthority!': string, registrationInstant: dateTime },
    open: true,
  },
  'mdrpi:PublicationInfo': {
    children: 'mdrpi:UsagePolicy* other*',
    attributes: { 'publisher!': string, creationInstant: dateTime, publicationId: string },
    open: true,
  },
  'mdrpi:PublicationPath': { children: 'mdrpi:Publication*' },
  'mdrpi:Publication': { attributes: { 'publisher!': string, creationInstant: dateTime, publicationId: string } },
  'mdattr:EntityAttributes': { children: 'saml:Attribute+' },
  'alg:DigestMethod': { children: 'any*', attributes: algorithm },
  'alg:SigningMethod': {
    children: 'any*',
    attributes: { ...algorithm, MinKeySize: positiveInteger, MaxKeySize: positiveInteger },
  },
  'shibmd:Scope': { text: string, attributes: { regexp: boolean } },
  'shibmd:KeyAuthority': { children: 'ds:KeyInfo+', attributes: { VerifyDepth: types.unsignedByte }, open: true },
  '{urn:oasis:names:tc:SAML:profiles:v1metadata}SourceID': {
    text: { expects: '40 lower-case hexadecimal digits', accepts: (value) => /^[a-f\d]{40}$/.test(value) },
  },
  '{urn:oasis:names:tc:SAML:metadata:ext:query}ActionNamespace': { text: anyURI },

  'ds:Signature': { children: 'ds:SignedInfo ds:SignatureValue ds:KeyInfo? ds:Object*', attributes: { Id: ID } },
  'ds:Object': { children: 'any*', text: 'mixed', attributes: { Id: ID, MimeType: string, Encoding: anyURI } },
  'ds:SignedInfo': { children: 'ds:CanonicalizationMethod ds:SignatureMethod ds:Reference+', attributes: { Id: ID } },
  'ds:SignatureValue': { text: base64Binary, attributes: { Id: ID } },
  'ds:Reference': {
    children: 'ds:Transforms? ds:DigestMethod ds:DigestValue',
    attributes: { Id: ID, URI: anyURI, Type: anyURI },
  },
  'ds:Transforms': { children: 'ds:Transform+' },
  'ds:Transform': { children: 'ds:XPath|other*', text: 'mixed', attributes: algorithm },
  ...each('ds:CanonicalizationMethod ds:SignatureMethod ds:DigestMethod', {
    children: 'other*',
    text: 'mixed',
    attributes: algorithm,
  }),
  'ds:KeyInfo': {
    children: 'ds:X509Data|ds:KeyName|ds:KeyValue|ds:MgmtData|other+',
    text: 'mixed',
    attributes: { Id: ID },
  },
  'ds:KeyValue': { children: 'ds:RSAKeyValue|other', text: 'mixed' },
  'ds:RSAKeyValue': { children: 'ds:Modulus ds:Exponent' },
  'ds:X509Data': { children: 'ds:X509Certificate|ds:X509IssuerSerial|ds:X509SKI|ds:X509SubjectName|ds:X509CRL|other+' },
  'ds:X509IssuerSerial': { children: 'ds:X509IssuerName ds:X509SerialNumber' },
  'ds:X509SerialNumber': { text: types.serialNumber },
  '{http://www.w3.org/2009/xmldsig11#}X509Digest': { text: base64Binary, attributes: algorithm },
  'xenc:KeySize': { text: integer },
  ...each('ds:X509Certificate ds:X509SKI ds:X509CRL ds:Modulus ds:Exponent ds:DigestValue xenc:OAEPparams', {
    text: base64Binary,
  }),
};
