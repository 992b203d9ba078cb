import { collapse, descendants } from '@/lib/metadata/xml/tree';
import { replaceLogo } from '../../fixes/add-localised';
import { retyping } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const absoluteUiLinks = defineRule({
  id: 'ui/absolute-links',
  example: {
    passes: '<mdui:PrivacyStatementURL xml:lang="en">https://www.example.org/privacy</mdui:PrivacyStatementURL>',
    fails: '<mdui:PrivacyStatementURL xml:lang="en">/privacy</mdui:PrivacyStatementURL>',
  },
  subjects: ({ root }) => descendants(root, 'mdui:Logo', 'mdui:PrivacyStatementURL'),
  *check(element) {
    const link = collapse(element.text);
    const isLogo = element.name === 'mdui:Logo';
    if (/^https?:\/\/[^/]/i.test(link) || (isLogo && /^data:/i.test(link))) return;
    yield isLogo
      ? problem(element, link, 'logo-relative', {
          fix: replaceLogo(element),
        })
      : problem(element, link, 'privacy-url-relative', {
          fix: retyping(element, 'Give the address', { type: 'url' }),
        });
  },
});
