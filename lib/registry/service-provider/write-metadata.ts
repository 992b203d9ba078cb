import type { Profile } from '@/lib/compliance/profiles/profile';
import { withoutArmour } from '@/lib/metadata/base64';
import { element, type NewElement, writeElement } from '@/lib/metadata/edit/new-element';
import { parseXml } from '@/lib/metadata/read/parse';
import {
  pairwiseId,
  saml2Binding,
  saml2Protocol,
  securityContact,
  subjectId,
  uriNameFormat,
} from '@/lib/metadata/uris';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { serviceAddresses } from '@/lib/saml/addresses';
import { identifierAttributes } from '@/lib/saml/identifiers';
import { encryptionMethods } from '@/lib/saml/read-encryption';
import { contactTypes, type Details, type Texts } from './details';

type Names = Pick<Federation, 'name' | 'baseUrl' | 'translations'>;

const descriptions: Record<string, string> = {
  en: 'Register and manage identity providers and services in the federation.',
  sv: 'Registrera och hantera identitetsutfärdare och tjänster i federationen.',
};

/** What is not given in a language is taken from English, or from the federation's settings. */
function textsIn(language: string, { name, baseUrl, translations }: Names, { texts }: Details): Texts {
  const [own, english] = [texts[language], texts.en];
  const federationName = translations[language]?.name ?? name;
  return {
    displayName: own?.displayName ?? english?.displayName ?? federationName,
    description: own?.description ?? descriptions[language] ?? english?.description ?? descriptions.en,
    organisationName: own?.organisationName ?? english?.organisationName ?? federationName,
    organisationUrl: own?.organisationUrl ?? english?.organisationUrl ?? `${baseUrl}/`,
    privacyUrl: own?.privacyUrl ?? english?.privacyUrl,
  };
}

function logos({ logoUrl, logoWidth, logoHeight, smallLogoUrl }: Details, languages: string[]): NewElement[] {
  const logo = (url: string | undefined, width = 80, height = 60): NewElement[] =>
    url
      ? languages.map((language) =>
          element(
            'mdui:Logo',
            { width: `${width}`, height: `${height}`, 'xml:lang': languages.length > 1 ? language : undefined },
            url,
          ),
        )
      : [];
  return [...logo(logoUrl, logoWidth, logoHeight), ...logo(smallLogoUrl)];
}

function keyDescriptor(certificate: string): NewElement {
  const body = element('ds:X509Certificate', {}, withoutArmour(certificate));
  return element('md:KeyDescriptor', {}, [
    element('ds:KeyInfo', {}, [element('ds:X509Data', {}, [body])]),
    ...encryptionMethods.map((Algorithm) => element('md:EncryptionMethod', { Algorithm })),
  ]);
}

/** The identifiers are for signing in, and the federation's minimum for the test sign-in. */
function requestedAttributes({ attributes }: Profile): NewElement[] {
  const wanted = attributes.filter(
    ({ name, minimum }) => minimum || identifierAttributes.some((one) => one.name === name),
  );
  return (wanted.length > 0 ? wanted : identifierAttributes).map(({ name, friendlyName }) =>
    element('md:RequestedAttribute', { Name: name, NameFormat: uriNameFormat, FriendlyName: friendlyName }),
  );
}

/**
 * Sign-in takes either identifier. But an identity provider may answer `any` with only one of them, so the portal names
 * the one that the test sign-in needs, where the profile's minimum has one.
 */
function identifierRequirement({ attributes }: Profile): NewElement {
  const needs = (uri: string): boolean => attributes.some(({ name, minimum }) => minimum && name === uri);
  const value = needs(subjectId) ? 'subject-id' : needs(pairwiseId) ? 'pairwise-id' : 'any';
  return element(
    'saml:Attribute',
    { Name: 'urn:oasis:names:tc:SAML:profiles:subject-id:req', NameFormat: uriNameFormat },
    [element('saml:AttributeValue', {}, value)],
  );
}

function contacts(details: Details): NewElement[] {
  return contactTypes.flatMap((type) => {
    const address = details.contacts[type];
    const kind =
      type === 'security' ? { contactType: 'other', 'remd:contactType': securityContact } : { contactType: type };
    return address ? [element('md:ContactPerson', kind, [element('md:EmailAddress', {}, `mailto:${address}`)])] : [];
  });
}

export function writeMetadata(federation: Names, profile: Profile, details: Details, certificates: string[]): string {
  const { entityID, acsUrl } = serviceAddresses(federation.baseUrl);
  const localised = (name: string, text: keyof Texts): NewElement[] =>
    profile.languages.flatMap((language) => {
      const value = textsIn(language, federation, details)[text];
      return value ? [element(name, { 'xml:lang': language }, value)] : [];
    });
  const role = element('md:SPSSODescriptor', { protocolSupportEnumeration: saml2Protocol }, [
    element('md:Extensions', {}, [
      element('mdui:UIInfo', {}, [
        ...localised('mdui:DisplayName', 'displayName'),
        ...localised('mdui:Description', 'description'),
        ...logos(details, profile.languages),
        ...profile.languages.map((language) =>
          element('mdui:InformationURL', { 'xml:lang': language }, `${federation.baseUrl}/`),
        ),
        ...localised('mdui:PrivacyStatementURL', 'privacyUrl'),
      ]),
    ]),
    ...certificates.map(keyDescriptor),
    element('md:AssertionConsumerService', { Binding: saml2Binding('HTTP-POST'), Location: acsUrl, index: '0' }),
    element('md:AttributeConsumingService', { index: '0' }, [
      ...localised('md:ServiceName', 'displayName'),
      ...localised('md:ServiceDescription', 'description'),
      ...requestedAttributes(profile),
    ]),
  ]);
  const organisation = element('md:Organization', {}, [
    ...localised('md:OrganizationName', 'organisationName'),
    ...localised('md:OrganizationDisplayName', 'organisationName'),
    ...localised('md:OrganizationURL', 'organisationUrl'),
  ]);
  const root = element('md:EntityDescriptor', { entityID, cacheDuration: 'PT6H' }, [
    element('md:Extensions', {}, [element('mdattr:EntityAttributes', {}, [identifierRequirement(profile)])]),
    role,
    organisation,
    ...contacts(details),
  ]);
  // The empty parent declares no namespace, so the root declares them all.
  return `<?xml version="1.0" encoding="UTF-8"?>\n${writeElement(root, parseXml('<document/>'), { newline: '\n', step: '  ' })}\n`;
}
