import { z } from 'zod';
import { rolesOf, uiElements } from '@/lib/metadata/entity/parts';
import { childrenAt } from '@/lib/metadata/xml/tree';
import { because } from '../../model/cause';
import { addLocalised } from '../../fixes/add-localised';
import { configurable, defineRule, problem } from '../../model/rule';
import { exampleLogo } from '../logo/logos';

const names = z.array(z.enum(['DisplayName', 'Description', 'Logo', 'InformationURL', 'PrivacyStatementURL']));

function exampleOf(name: string): string {
  const text = name.endsWith('URL') ? 'https://www.example.org/about' : 'Example';
  return `  ${name === 'Logo' ? exampleLogo(300, 300) : `<mdui:${name} xml:lang="en">${text}</mdui:${name}>`}\n`;
}

/** The elements that an identity provider needs, and those that a service needs. */
export const uiInfoHas = configurable(z.object({ idp: names, sp: names }), (needed) =>
  defineRule({
    id: 'ui/present',
    example: {
      passes: `<mdui:UIInfo>\n${[...new Set([...needed.idp, ...needed.sp])].map(exampleOf).join('')}</mdui:UIInfo>`,
      fails: 'One of these is missing.',
    },
    subjects: (entity) =>
      (['idp', 'sp'] as const)
        .filter((kind) => needed[kind].length > 0)
        .flatMap((kind) => rolesOf(entity, kind).map((role) => ({ role, wanted: needed[kind] }))),
    *check({ role, wanted }, setting) {
      const path = ['md:Extensions', 'mdui:UIInfo'];
      const [info] = childrenAt(role, ...path);
      const missing = wanted.filter((name) => uiElements(role, `mdui:${name}`).length === 0);
      if (missing.length === 0) return;
      const cause = info
        ? because('ui-elements-missing', { elements: missing, role: role.localName })
        : because('ui-info-missing', { elements: missing, role: role.localName });
      const addition = {
        label: 'Fill in what people see',
        owner: role,
        path,
        names: missing.map((name) => `mdui:${name}`),
      };
      yield problem(info ?? role, null, cause, { fix: addLocalised({ ...addition, optional: true }, setting) });
    },
  }),
);
