import { isUnpublished } from '@/lib/metadata/normal-form';
import { schemaFaults } from '@/lib/metadata/schema/validate';
import {
  attribute,
  childrenAt,
  collapse,
  descendants,
  valueOf,
  type XmlAttribute,
  type XmlElement,
} from '@/lib/metadata/tree';
import { defineRule, problem, type Rule, wholeEntity } from '../rule';

/** The reader refuses what is not, so an entity that reaches the rules has passed. */
export const readable: Rule = { id: 'xml/readable', run: () => [] };

export const schemaValid = defineRule({
  id: 'xml/schema',
  subjects: wholeEntity,
  check: (root) =>
    schemaFaults(root).map((fault) => problem(fault.attribute ?? fault.element, fault.value, fault.message)),
});

export const safeToSign = defineRule({
  id: 'xml/safe-to-sign',
  subjects: (entity) => descendants(entity.root),
  *check(element, { entity }) {
    if (element !== entity.root && /^Entit(y|ies)Descriptor$/.test(element.localName)) {
      yield problem(
        element,
        element.localName,
        `Remove this inner ${element.localName}: consumers might take it for an entity of its own.`,
      );
    }
    const uris = new Set([
      ...element.declarations.values(),
      element.namespace,
      ...element.attributes.map(({ namespace }) => namespace),
    ]);
    for (const uri of uris) {
      if (uri && !/^[a-z][a-z\d+.-]*:[\w!#$%&'()*+,./:;=?@~-]*$/i.test(uri))
        yield problem(
          element,
          uri,
          `The namespace "${uri}" is not an absolute URI, so it cannot be signed. Remove it.`,
        );
    }
    if (/^http:\/\/www\.w3\.org\/200[13]\/XInclude$/.test(element.namespace))
      yield problem(element, element.localName, 'Remove this XInclude element: consumers might follow it.');
  },
});

export const notEmpty = defineRule({
  id: 'xml/not-empty',
  subjects: (entity) =>
    descendants(entity.root).filter(({ name }) =>
      /^(md|mdui|shibmd|ds):(\w*(Name|Description|URL|Hint)|Logo|X509SKI|X509CRL|MgmtData|Keywords|Scope|Company|EmailAddress|TelephoneNumber|NameIDFormat|AttributeProfile|AffiliateMember|AdditionalMetadataLocation)$/.test(
        name,
      ),
    ),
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
    else if (name.startsWith('md') && childrenAt(parent, name)[0] !== element)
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
        `This ${part.localName} will not be published: the federation signs and dates its feeds itself. You need do nothing.`,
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
