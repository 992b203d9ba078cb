import { namespaces } from '@/lib/metadata/xml/namespaces';

export const inDays = (days) => new Date(Date.now() + days * 86_400_000);

export const until = (time) => `validUntil="${time.toISOString()}"`;

/** Gives an entity more attributes. */
export const stating = (attributes, entity) => entity.replace('entityID=', `${attributes} entityID=`);

export const group = (parts, attributes = '') =>
  `<md:EntitiesDescriptor xmlns:md="${namespaces.md}" xmlns:mdrpi="${namespaces.mdrpi}" ${attributes}>${parts
    .map((part) => part.replace(/^<\?xml.*?\?>/, ''))
    .join('\n')}</md:EntitiesDescriptor>`;

export const registeredBy = (authority) =>
  `<mdrpi:RegistrationInfo xmlns:mdrpi="${namespaces.mdrpi}" registrationAuthority="${authority}"/>`;
