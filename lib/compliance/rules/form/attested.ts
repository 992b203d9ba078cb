import { because } from '../../model/cause';
import { forRoles, type Statement } from '../../model/paperwork';
import { defineRule, problem, type Rule } from '../../model/rule';

/** An error whatever the requirement's level: the form is not complete without it. */
export function attested(statement: Statement): Rule {
  const { requirement, text } = statement;
  return defineRule({
    id: 'form/attested',
    needs: 'form',
    example: { passes: `The registrant ticks: "${text}"`, fails: 'The box is left empty.' },
    subjects: ({ root, roles }) =>
      forRoles(
        [statement],
        roles.map(({ kind }) => kind),
      ).map(() => root),
    *check(root, { form }) {
      if (!form?.attested.includes(requirement))
        yield problem(root, null, because('declaration-missing', { roles: statement.roles ?? [], label: text }), {
          fixIn: 'form',
          severity: 'error',
        });
    },
  });
}
