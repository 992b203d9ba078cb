import { isUnpublished } from '@/lib/metadata/normal-form';
import { contentModel, globalAttributes } from '@/lib/metadata/schema/model';
import { schemaFaults } from '@/lib/metadata/schema/validate';
import { attribute, collapse, descendants, valueOf, type XmlAttribute, type XmlElement } from '@/lib/metadata/tree';
import { defineRule, problem, type Problem, type Rule, wholeEntity } from '../rule';

/** The reader refuses what is not, so an entity that reaches the rules has passed. */
export const readable: Rule = { id: 'xml/readable', run: () => [] };

export const schemaValid = defineRule({
  id: 'xml/schema',
  subjects: wholeEntity,
  check: (root) =>
    schemaFaults(root).map((fault) => problem(fault.attribute ?? fault.element, fault.value, fault.message)),
});

export const absoluteNamespaces = defineRule({
  id: 'xml/absolute-namespaces',
  subjects: wholeEntity,
  *check(root) {
    // Uses come before declarations, which the normal form moves.
    const elements = descendants(root);
    const mentions = [
      ...elements.flatMap((element) =>
        [element, ...element.attributes].map(({ namespace }) => ({ element, uri: namespace })),
      ),
      ...elements.flatMap((element) => [...element.declarations.values()].map((uri) => ({ element, uri }))),
    ];
    for (const [uri, element] of new Map(mentions.toReversed().map(({ uri, element }) => [uri, element]))) {
      if (uri && !/^[a-z][a-z\d+.-]*:[\w!#$%&'()*+,./:;=?@~-]*$/i.test(uri))
        yield problem(
          element,
          uri,
          `The namespace "${uri}" is not an absolute URI, so it cannot be signed. Remove it.`,
        );
    }
  },
});

export const noInclusion = defineRule({
  id: 'xml/no-inclusion',
  subjects: (entity) => descendants(entity.root),
  *check(element, { entity }) {
    if (element !== entity.root && /^Entit(y|ies)Descriptor$/.test(element.localName))
      yield problem(
        element,
        element.localName,
        `Remove this inner ${element.localName}: consumers might take it for an entity of its own.`,
      );
    if (/^http:\/\/www\.w3\.org\/200[13]\/XInclude$/.test(element.namespace))
      yield problem(element, element.localName, 'Remove this XInclude element: consumers might follow it.');
  },
});

/** Families of namespaces for which consumers have schemas or validators of their own. */
const standardNamespace =
  /^(urn:oasis:names:tc:SAML:|urn:mace:shibboleth:|http:\/\/(www\.w3\.org|docs\.oasis-open\.org|schemas\.xmlsoap\.org|www\.opensaml\.org)\/)/;

/** The content model holds all of these schemas, so a name that it lacks is one that every consumer skips. */
const whollyModelled = /^(mdui|mdrpi|mdattr|alg|idpdisc|init|shibmd):/;

function isUnvouched({ name, namespace }: XmlElement | XmlAttribute): boolean {
  return standardNamespace.test(namespace) && !whollyModelled.test(name);
}

/** One fault in a part that a consumer knows, and that the content model does not, costs it the whole feed. */
export const knownExtensions = defineRule({
  id: 'extension/known',
  subjects: wholeEntity,
  check: function* check(element: XmlElement): Generator<Problem> {
    for (const at of element.attributes) {
      if (isUnvouched(at) && !globalAttributes.has(at.name) && !/^(xml|xsi):/.test(at.name))
        yield problem(
          at,
          at.name,
          `Remove the attribute ${at.localName}: SAML software may reject a feed that holds it.`,
        );
    }
    const slots = contentModel[element.name]?.children ?? (contentModel[element.name] ? '' : 'any');
    for (const child of element.children) {
      // The normal form drops a signature, and the schema's rule speaks of a RoleDescriptor.
      if (
        child.name === 'ds:Signature' ||
        (child.name === 'md:RoleDescriptor' && element.name === 'md:EntityDescriptor')
      )
        continue;
      const isExtension = /\b(other|any)\b/.test(slots) && !slots.split(/[ |?*+]/).includes(child.name);
      if (isExtension && isUnvouched(child) && !contentModel[child.name])
        yield problem(
          child,
          child.name,
          `Remove ${child.localName} from ${element.localName}: SAML software may reject or misread a feed that holds it.`,
        );
      else yield* check(child);
    }
  },
});

export const notEmpty = defineRule({
  id: 'xml/not-empty',
  subjects: (entity) => descendants(entity.root).filter(({ name }) => typeof contentModel[name]?.text === 'object'),
  *check(element) {
    if (!element.text.trim()) yield problem(element, '', `${element.localName} is empty. Fill it in, or remove it.`);
  },
});

/** The schema lets these be empty. Shibboleth then refuses the whole feed. */
export const attributesNotEmpty = defineRule({
  id: 'xml/attribute-not-empty',
  subjects: (entity) => descendants(entity.root),
  *check(element) {
    for (const at of element.attributes) {
      const needed = [
        'entityID',
        'affiliationOwnerID',
        'Binding',
        'Location',
        'Name',
        'Algorithm',
        'protocolSupportEnumeration',
        'publisher',
        'xml:lang',
      ].includes(at.name);
      if (needed && !at.value.trim()) yield problem(at, '', `${at.name} of ${element.localName} is empty. Fill it in.`);
    }
  },
});

export const supportsSaml2 = defineRule({
  id: 'role/saml2',
  subjects: wholeEntity,
  *check(root, { entity }) {
    const protocol = 'urn:oasis:names:tc:SAML:2.0:protocol';
    if (
      !entity.roles.some(({ element }) =>
        collapse(valueOf(element, 'protocolSupportEnumeration') ?? '')
          .split(' ')
          .includes(protocol),
      )
    ) {
      yield problem(
        root,
        null,
        `No role supports SAML 2.0. Turn it on in your software, so that protocolSupportEnumeration lists ${protocol}.`,
      );
    }
  },
});

export const uniqueIndexes = defineRule({
  id: 'role/unique-indexes',
  subjects: (entity) =>
    entity.roles
      .map(({ element }) => descendants(element).filter((child) => attribute(child, 'index')))
      .filter(({ length }) => length > 0),
  *check(elements) {
    const seen = new Set<string>();
    for (const element of elements) {
      const index = String(Number(valueOf(element, 'index')));
      if (seen.has(element.name + index))
        yield problem(element, index, `Another ${element.localName} has the index ${index}. Give this one its own.`);
      seen.add(element.name + index);
    }
  },
});

const places: Record<string, [RegExp, string] | undefined> = {
  'mdui:UIInfo': [/^md:(?!Entity)\w+Descriptor$/, 'a role'],
  'mdui:DiscoHints': [/^md:IDPSSODescriptor$/, 'the IDPSSODescriptor'],
  'mdattr:EntityAttributes': [/^md:EntityDescriptor$/, 'the EntityDescriptor'],
  'mdrpi:RegistrationInfo': [/^md:EntityDescriptor$/, 'the EntityDescriptor'],
  'shibmd:Scope': [
    /^md:(Entity|IDPSSO|AttributeAuthority|AuthnAuthority)Descriptor$/,
    'the EntityDescriptor or the IDPSSODescriptor',
  ],
  'idpdisc:DiscoveryResponse': [/^md:SPSSODescriptor$/, 'the SPSSODescriptor'],
  'init:RequestInitiator': [/^md:SPSSODescriptor$/, 'the SPSSODescriptor'],
};

export const extensionsInPlace = defineRule({
  id: 'extension/place',
  subjects: (entity) => descendants(entity.root, ...Object.keys(places)),
  *check(element) {
    const { name, localName, parent } = element;
    const [owner, words = ''] = places[name] ?? [];
    if (parent?.name !== 'md:Extensions' || !owner?.test(parent.parent?.name ?? ''))
      yield problem(element, localName, `Move ${localName} into the Extensions of ${words}.`);
    else if (name.startsWith('md') && parent.children.find((child) => child.name === name) !== element)
      yield problem(element, localName, `${localName} is allowed once. Merge this one into the first.`);
  },
});

export const nothingUnpublished = defineRule({
  id: 'xml/unpublished',
  subjects: wholeEntity,
  *check(root, { entity }) {
    const parts = descendants(root).flatMap<XmlElement | XmlAttribute>((element) =>
      element.name === 'ds:Signature' ? [element] : element.attributes.filter((at) => isUnpublished(element, at)),
    );
    for (const part of parts)
      yield problem(
        part,
        part.localName,
        `This ${part.name.replace('ds:', '')} applies only to your own file, and will not be published. You need do nothing.`,
      );
    if (entity.hasComments) yield problem(root, null, 'Comments will not be published. You need do nothing.');
  },
});

export const noRegistrationInfo = defineRule({
  id: 'extension/no-registration-info',
  subjects: wholeEntity,
  check: (root) =>
    descendants(root, 'mdrpi:RegistrationInfo').map((info) =>
      problem(
        info,
        valueOf(info, 'registrationAuthority') ?? null,
        "Remove RegistrationInfo. Publication puts the federation's own in its place.",
      ),
    ),
});
