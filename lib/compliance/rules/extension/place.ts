import { because } from '../../model/cause';
import { descendants, perElement } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

/** For each extension: the place that a message advises, and all elements whose Extensions may hold it. */
const places: Record<string, [string, RegExp] | undefined> = {
  'mdui:UIInfo': ['role', /^md:(?!Entity)\w+Descriptor$/],
  'mdui:DiscoHints': ['IDPSSODescriptor', /^md:IDPSSODescriptor$/],
  'mdattr:EntityAttributes': ['EntityDescriptor', /^md:EntityDescriptor$/],
  'mdrpi:RegistrationInfo': ['EntityDescriptor', /^md:EntityDescriptor$/],
  'shibmd:Scope': ['IDPSSODescriptor', /^md:(Entity|IDPSSO|AttributeAuthority|AuthnAuthority)Descriptor$/],
  'mdrpi:PublicationInfo': ['EntityDescriptor', /^md:EntityDescriptor$/],
  'alg:DigestMethod': ['EntityDescriptor', /^md:\w+Descriptor$/],
  'alg:SigningMethod': ['EntityDescriptor', /^md:\w+Descriptor$/],
  'idpdisc:DiscoveryResponse': ['SPSSODescriptor', /^md:SPSSODescriptor$/],
  'init:RequestInitiator': ['SPSSODescriptor', /^md:SPSSODescriptor$/],
};

const firstByName = perElement(({ children }) => new Map(children.toReversed().map((child) => [child.name, child])));

export const extensionsInPlace = defineRule({
  id: 'extension/place',
  example: { passes: '<mdui:UIInfo/>', fails: '<mdui:UIInfo/>\n<mdui:UIInfo/>' },
  subjects: (entity) => descendants(entity.root, ...Object.keys(places)),
  *check(element) {
    const { name, localName, parent } = element;
    const [advised = '', owner] = places[name] ?? [];
    if (parent?.name !== 'md:Extensions' || !owner?.test(parent.parent?.name ?? ''))
      yield name === 'mdrpi:PublicationInfo' && parent?.name === 'md:Extensions'
        ? problem(element, localName, 'publication-info', {
            severity: 'warning',
            fix: removal(element, 'Remove it', true),
          })
        : problem(element, localName, because('extension-misplaced', { advised }));
    else if (name.startsWith('md') && firstByName(parent).get(name) !== element)
      yield problem(element, localName, 'extension-repeated');
  },
});
