import { Refusal } from '@/lib/errors';
import { withoutArmour } from '@/lib/metadata/base64';
import { isTrue, tokenOf } from '@/lib/metadata/entity/parts';
import { readEntity } from '@/lib/metadata/entity/read-entity';
import type { ScopeSummary } from '@/lib/metadata/entity/summary';
import { childrenAt, collapse, descendants, valueOf } from '@/lib/metadata/xml/tree';
import { saml2Binding, saml2Protocol } from '@/lib/metadata/uris';
import type { Idp } from './exchange';

/** What an exchange needs of an entity's metadata, without the keys that have these fingerprints. */
export async function readIdp(xml: string, barredKeys: string[] = []): Promise<{ idp: Idp; scopes: ScopeSummary[] }> {
  const { root, entityID, keys } = await readEntity(xml);
  const role = childrenAt(root, 'md:IDPSSODescriptor').find((one) =>
    valueOf(one, 'protocolSupportEnumeration')?.split(/\s+/).includes(saml2Protocol),
  );
  if (!role) throw new Refusal('invalid', 'This entity is not a SAML 2.0 identity provider.');

  const [endpoint] = (['HTTP-Redirect', 'HTTP-POST'] as const).flatMap((binding) =>
    childrenAt(role, 'md:SingleSignOnService')
      .filter((service) => valueOf(service, 'Binding') === saml2Binding(binding))
      .map((service) => ({ binding, singleSignOnUrl: tokenOf(service, 'Location') })),
  );
  if (!endpoint)
    throw new Refusal('invalid', 'This identity provider has no SingleSignOnService on HTTP-Redirect or HTTP-POST.');

  const own = new Set(descendants(role, 'ds:X509Certificate'));
  const certificates = keys
    .filter((key) => own.has(key.element) && key.uses.includes('signing') && !barredKeys.includes(key.keyFingerprint))
    .map(({ element }) => withoutArmour(element.text));
  if (certificates.length === 0)
    throw new Refusal('invalid', 'This identity provider has no usable signing certificate.');

  return {
    idp: { entityID, ...endpoint, certificates, wantsSignedRequests: isTrue(role, 'WantAuthnRequestsSigned') },
    scopes: [root, role]
      .flatMap((holder) => childrenAt(holder, 'md:Extensions', 'shibmd:Scope'))
      .map((scope) => ({ value: collapse(scope.text), regexp: isTrue(scope, 'regexp') })),
  };
}
