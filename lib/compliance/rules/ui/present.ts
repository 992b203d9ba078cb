import { uiElements } from '@/lib/metadata/parts';
import type { RoleKind } from '@/lib/metadata/summary';
import { childrenAt } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../../rule';

export function uiInfoHas(names: string[], kinds: RoleKind[]): Rule {
  return defineRule({
    id: 'ui/present',
    subjects: (entity) => entity.roles.filter(({ kind }) => kinds.includes(kind)),
    *check({ element }) {
      const [info] = childrenAt(element, 'md:Extensions', 'mdui:UIInfo');
      const missing = names.filter((name) => uiElements(element, `mdui:${name}`).length === 0).join(', ');
      if (missing)
        yield problem(
          info ?? element,
          null,
          info
            ? `Add ${missing} to the UIInfo of ${element.localName}.`
            : `Add an mdui:UIInfo with ${missing} to the Extensions of ${element.localName}.`,
        );
    },
  });
}
