import { childrenAt, collapse, descendants } from '@/lib/metadata/xml/tree';
import { defineRule, problem } from '../../model/rule';
import { namesATeam } from './role-account';

/** This is a guess, so it is never an error. */
export const noPersonalNames = defineRule({
  id: 'contact/no-personal-name',
  example: {
    passes: '<md:ContactPerson contactType="support"><md:GivenName>Service Desk</md:GivenName></md:ContactPerson>',
    fails:
      '<md:ContactPerson contactType="support"><md:GivenName>Firstname</md:GivenName><md:SurName>Lastname</md:SurName></md:ContactPerson>',
  },
  subjects: (entity) => descendants(entity.root, 'md:ContactPerson'),
  *check(contact) {
    const parts = [...childrenAt(contact, 'md:GivenName'), ...childrenAt(contact, 'md:SurName')];
    const name = collapse(parts.map(({ text }) => text).join(' '));
    const looksPersonal = parts.length > 1 ? name.includes(' ') : /^\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+$/u.test(name);
    if (!parts[0] || !looksPersonal || namesATeam.test(name)) return;
    yield problem(parts[0], name, 'personal-name', {
      severity: 'warning',
      fix: {
        label: 'Remove the name',
        apply(editor) {
          for (const part of parts) editor.remove(part);
        },
      },
    });
  },
});
