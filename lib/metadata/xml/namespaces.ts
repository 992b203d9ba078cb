import { namespaceOf, type XmlElement } from './tree';

/** The conventional prefixes. */
export const namespaces = {
  md: 'urn:oasis:names:tc:SAML:2.0:metadata',
  saml: 'urn:oasis:names:tc:SAML:2.0:assertion',
  mdui: 'urn:oasis:names:tc:SAML:metadata:ui',
  mdrpi: 'urn:oasis:names:tc:SAML:metadata:rpi',
  mdattr: 'urn:oasis:names:tc:SAML:metadata:attribute',
  alg: 'urn:oasis:names:tc:SAML:metadata:algsupport',
  idpdisc: 'urn:oasis:names:tc:SAML:profiles:SSO:idp-discovery-protocol',
  init: 'urn:oasis:names:tc:SAML:profiles:SSO:request-init',
  'req-attr': 'urn:oasis:names:tc:SAML:protocol:ext:req-attr',
  hoksso: 'urn:oasis:names:tc:SAML:2.0:profiles:holder-of-key:SSO:browser',
  shibmd: 'urn:mace:shibboleth:metadata:1.0',
  remd: 'http://refeds.org/metadata',
  ds: 'http://www.w3.org/2000/09/xmldsig#',
  xenc: 'http://www.w3.org/2001/04/xmlenc#',
  xs: 'http://www.w3.org/2001/XMLSchema',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
  xml: 'http://www.w3.org/XML/1998/namespace',
};

export const conventionalPrefixes = new Map(Object.entries(namespaces).map(([prefix, uri]) => [uri, prefix]));

/** The conventional name for a qualified name as this element's document writes it. */
export function resolveName(
  element: XmlElement,
  qualified: string,
  isAttribute = false,
): Pick<XmlElement, 'name' | 'namespace' | 'localName'> {
  const colon = qualified.indexOf(':');
  const [prefix, localName] = [qualified.slice(0, Math.max(colon, 0)), qualified.slice(colon + 1)];
  const namespace = prefix === 'xml' ? namespaces.xml : isAttribute && !prefix ? '' : namespaceOf(element, prefix);
  if (!namespace) return { name: qualified, namespace: '', localName };
  const conventional = conventionalPrefixes.get(namespace);
  return { name: conventional ? `${conventional}:${localName}` : `{${namespace}}${localName}`, namespace, localName };
}
