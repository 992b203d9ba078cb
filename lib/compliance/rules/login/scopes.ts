import { scopeMatcher } from '@/lib/metadata/entity/scope-matcher';
import { because } from '../../model/cause';
import { attributeLabel } from '../../evidence/attribute-label';
import { assertionRule, failed, passed } from '../../evidence/login-rule';
import { testedScopes } from '../../evidence/tested';

export const assertsOwnScopes = assertionRule(
  {
    id: 'login/scopes',
    example: {
      passes: 'The scope is example.org, and a test sign-in brings jo@example.org.',
      fails: 'The scope is example.org, and a test sign-in brings jo@students.example.org.',
    },
  },
  ({ attributes, at }, setting) => {
    const { matches, incomplete } = scopeMatcher(testedScopes(setting.entity));
    return attributes.flatMap(({ name, scopes = [] }) => {
      const label = attributeLabel(name, setting.attributes);
      return scopes.map((scope) => {
        if (scope === null) return failed(label, 'scoped-value-malformed', at);
        return matches(scope)
          ? passed(label, `${label} is in the scope ${scope}.`, at)
          : failed(label, because(incomplete ? 'asserted-scope-undecided' : 'asserted-scope-unlisted', { scope }), at);
      });
    });
  },
);
