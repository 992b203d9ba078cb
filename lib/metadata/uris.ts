export const saml2Protocol = 'urn:oasis:names:tc:SAML:2.0:protocol';

export const uriNameFormat = 'urn:oasis:names:tc:SAML:2.0:attrname-format:uri';

/** The `remd:contactType` of a security contact. */
export const securityContact = 'http://refeds.org/metadata/contactType/security';

/** The URI of a SAML 2.0 binding, such as `HTTP-POST`. */
export function saml2Binding(name: string): string {
  return `urn:oasis:names:tc:SAML:2.0:bindings:${name}`;
}

export const hideFromDiscovery = 'http://refeds.org/category/hide-from-discovery';

export const subjectId = 'urn:oasis:names:tc:SAML:attribute:subject-id';
export const pairwiseId = 'urn:oasis:names:tc:SAML:attribute:pairwise-id';

export function isWebUrl(value: string): boolean {
  return /^https?:\/\/[^\s/]\S*$/i.test(value) && URL.canParse(value);
}
