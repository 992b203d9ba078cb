import { childrenAt } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { addLocalised } from '../../fixes/add-localised';
import { defineRule, problem, wholeEntity } from '../../model/rule';

export const hasOrganisation = defineRule({
  id: 'organisation/present',
  example: {
    passes: `<md:Organization>
  <md:OrganizationName xml:lang="en">University of Example</md:OrganizationName>
  <md:OrganizationDisplayName xml:lang="en">Example</md:OrganizationDisplayName>
  <md:OrganizationURL xml:lang="en">https://www.example.org/</md:OrganizationURL>
</md:Organization>`,
    fails: 'There is no Organization.',
  },
  subjects: wholeEntity,
  *check(root, setting) {
    const names = ['md:OrganizationName', 'md:OrganizationDisplayName', 'md:OrganizationURL'].filter(
      (name) => childrenAt(root, 'md:Organization', name).length === 0,
    );
    if (names.length > 0)
      yield problem(
        root,
        null,
        because('organisation-missing', { elements: names.map((name) => name.replace('md:', '')) }),
        {
          fix: addLocalised({ label: 'Add the organisation', owner: root, path: ['md:Organization'], names }, setting),
        },
      );
  },
});
