import { childrenAt, collapse, descendants, valueOf } from '@/lib/metadata/tree';
import { defineRule, problem, wholeEntity } from '../rule';

export const hasOrganisation = defineRule({
  id: 'organisation/present',
  subjects: wholeEntity,
  *check(root) {
    const missing = ['OrganizationName', 'OrganizationDisplayName', 'OrganizationURL'].filter(
      (name) => childrenAt(root, 'md:Organization', `md:${name}`).length === 0,
    );
    if (missing.length > 0)
      yield problem(root, null, `After the last role, add an Organization with ${missing.join(', ')}.`);
  },
});

export const legalName = defineRule({
  id: 'organisation/legal-name',
  needs: 'organisation',
  subjects: (entity) => descendants(entity.root, 'md:Organization'),
  *check(element, { organisation }) {
    const names = childrenAt(element, 'md:OrganizationName');
    const name = names.find((one) => valueOf(one, 'xml:lang') === 'en') ?? names[0];
    const legal = organisation?.legalName ?? '';
    if (name && collapse(name.text).normalize() !== legal)
      yield problem(
        name,
        name.text,
        `OrganizationName is "${collapse(name.text)}". Make it your legal name, "${legal}".`,
      );
  },
});

export const oneIdpRole = defineRule({
  id: 'idp/one-role',
  subjects: (entity) => childrenAt(entity.root, 'md:IDPSSODescriptor').slice(0, 1),
  check: (_, { entity }) =>
    childrenAt(entity.root, 'md:IDPSSODescriptor')
      .slice(1)
      .map((role) => problem(role, null, 'This is a second IDPSSODescriptor. Merge it into the first.')),
});

export const oneIdpPerOrganisation = defineRule({
  id: 'idp/one-per-organisation',
  needs: 'registry',
  subjects: (entity) => childrenAt(entity.root, 'md:IDPSSODescriptor').slice(0, 1),
  *check(role, { registry }) {
    const others = registry?.otherIdps.join(', ');
    if (others)
      yield problem(
        role,
        others,
        `Your organisation already has an identity provider: ${others}. Use that one, or ask for an exception.`,
      );
  },
});

export const requestsAttributes = defineRule({
  id: 'sp/requested-attributes',
  subjects: (entity) => childrenAt(entity.root, 'md:SPSSODescriptor'),
  *check(role) {
    if (descendants(role, 'md:RequestedAttribute').length === 0)
      yield problem(
        role,
        null,
        'Add an AttributeConsumingService with a RequestedAttribute for each attribute that the service needs.',
      );
  },
});
