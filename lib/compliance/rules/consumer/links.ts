import { outsideSignatures } from '@/lib/metadata/forms/normal-form';
import { errorUrlOf, isUnusableLogo, spellLink } from '@/lib/metadata/forms/spelling/links';
import { replaceLogo } from '../../fixes/add-localised';
import { removal, retyping } from '../../model/fix';
import { defineRule, problem } from '../../model/rule';

export const loadableLinks = defineRule({
  id: 'consumer/links',
  example: {
    passes: '<mdui:Logo width="80" height="60">https://www.example.org/logo.png</mdui:Logo>',
    fails: '<mdui:Logo width="80" height="60">https://web_1.example.org/logo.png</mdui:Logo>',
  },
  subjects: ({ root }) => outsideSignatures(root),
  *check(element) {
    if (isUnusableLogo(element)) yield problem(element, element.text, 'logo-unloadable', { fix: replaceLogo(element) });
    const errorUrl = errorUrlOf(element);
    if (errorUrl && !spellLink(errorUrl.value))
      yield problem(errorUrl, errorUrl.value, 'error-url-unloadable', {
        fix: errorUrl.value.trim()
          ? retyping(errorUrl, 'Give the address', { type: 'url' })
          : removal(errorUrl, 'Remove it', false),
      });
  },
});
