import { namespaces } from '@/lib/metadata/xml/namespaces';
import { saml2Protocol } from '@/lib/metadata/uris';

/** Where the form starts from. It invents no value, so its findings say what is still to be filled in. */
export function blankEntity(role: 'IDPSSODescriptor' | 'SPSSODescriptor'): string {
  const declarations = (['md', 'ds', 'mdui', 'remd', 'shibmd'] as const)
    .map((prefix) => `\n    xmlns:${prefix}="${namespaces[prefix]}"`)
    .join('');
  return `<?xml version="1.0" encoding="UTF-8"?>
<md:EntityDescriptor entityID=""${declarations}>
  <md:${role} protocolSupportEnumeration="${saml2Protocol}"/>
</md:EntityDescriptor>
`;
}
