import { all, attributeOf, textOf, timeOf } from './dom';
import type { AssertionReport } from './report';

export function readAssertion(assertion: Element): AssertionReport {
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
