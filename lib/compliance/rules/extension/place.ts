import { perElement } from '@/lib/metadata/xml/per-element';
import { descendants } from '@/lib/metadata/xml/tree';
import { removal } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

const places: Record<string, [RegExp, string] | undefined> = {
  'mdui:UIInfo': [/^md:(?!Entity)\w+Descriptor$/, 'a role'],
  'mdui:DiscoHints': [/^md:IDPSSODescriptor$/, 'the IDPSSODescriptor'],
  'mdattr:EntityAttributes': [/^md:EntityDescriptor$/, 'the EntityDescriptor'],
  'mdrpi:RegistrationInfo': [/^md:EntityDescriptor$/, 'the EntityDescriptor'],
  'shibmd:Scope': [
    /^md:(Entity|IDPSSO|AttributeAuthority|AuthnAuthority)Descriptor$/,
    'the EntityDescriptor or the IDPSSODescriptor',
  ],
  'mdrpi:PublicationInfo': [/^md:EntityDescriptor$/, 'the EntityDescriptor'],
  'alg:DigestMethod': [/^md:\w+Descriptor$/, 'the EntityDescriptor or a role'],
  'alg:SigningMethod': [/^md:\w+Descriptor$/, 'the EntityDescriptor or a role'],
  'idpdisc:DiscoveryResponse': [/^md:SPSSODescriptor$/, 'the SPSSODescriptor'],
  'init:RequestInitiator': [/^md:SPSSODescriptor$/, 'the SPSSODescriptor'],
};

const firstByName = perElement(({ children }) => new Map(children.toReversed().map((child) => [child.name, child])));

export const extensionsInPlace = defineRule({
  id: 'extension/place',
  example: { passes: '<mdui:UIInfo/>', fails: '<mdui:UIInfo/>\n<mdui:UIInfo/>' },
  subjects: (entity) => descendants(entity.root, ...Object.keys(places)),
  *check(element) {
    const { name, localName, parent } = element;
    const [owner, words = ''] = places[name] ?? [];
    if (parent?.name !== 'md:Extensions' || !owner?.test(parent.parent?.name ?? ''))
      yield name === 'mdrpi:PublicationInfo' && parent?.name === 'md:Extensions'
        ? problem(element, localName, 'PublicationInfo does not belong here, and is not published. Remove it.', {
            severity: 'warning',
            fix: removal(element, 'Remove it', true),
          })
        : problem(element, localName, `Move ${localName} into the Extensions of ${words}.`);
    else if (name.startsWith('md') && firstByName(parent).get(name) !== element)
      yield problem(element, localName, `${localName} is allowed once. Merge this one into the first.`);
  },
});
