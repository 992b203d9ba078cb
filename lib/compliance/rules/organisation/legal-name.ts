import { childrenAt, collapse, descendants, valueOf, type XmlElement } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { rewrite } from '../../model/fix';
import { defineRule, problem, type Rule } from '../../model/rule';

const spelled = ({ text }: XmlElement): string => collapse(text).normalize();

/** The version in `language` must be the legal name. Without a language, any one version may be. */
export function legalName(language?: string): Rule {
  return defineRule({
    id: 'organisation/legal-name',
    needs: 'organisation',
    example: { passes: 'OrganizationName is the name on the registration.', fails: 'It is an abbreviation.' },
    subjects: (entity) => descendants(entity.root, 'md:Organization'),
    *check(element, { organisation }) {
      const names = childrenAt(element, 'md:OrganizationName');
      const legal = organisation?.legalName ?? '';
      const name = names.find((one) => (language ? valueOf(one, 'xml:lang') === language : spelled(one) === legal));
      const wrong = [name ?? names[0]].find((one) => one && spelled(one) !== legal);
      if (wrong)
        yield problem(wrong, wrong.text, because('name-not-legal', { name: spelled(wrong), legalName: legal }), {
          fix: rewrite(wrong, legal, 'Use the legal name', false),
        });
    },
  });
}
