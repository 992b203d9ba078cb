import type { RoleKind } from '@/lib/metadata/summary';
import { uiElements } from '@/lib/metadata/parts';
import { attribute, childrenAt, collapse, descendants, valueOf, type XmlElement } from '@/lib/metadata/tree';
import { defineRule, problem, type Rule } from '../rule';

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

export function shortDescription(max: number): Rule {
  return defineRule({
    id: 'ui/description-length',
    subjects: (entity) => descendants(entity.root, 'mdui:Description'),
    *check(description) {
      const { length } = Array.from(collapse(description.text));
      if (length > max)
        yield problem(
          description,
          description.text,
          `This Description has ${length} characters. Shorten it to ${max}.`,
        );
    },
  });
}

const logos = (entity: { root: XmlElement }): XmlElement[] => descendants(entity.root, 'mdui:Logo');

export const secureLogos = defineRule({
  id: 'logo/secure',
  subjects: logos,
  *check(logo) {
    if (!/^(https:\/\/|data:|$)/i.test(collapse(logo.text)))
      yield problem(
        logo,
        logo.text,
        `The logo is at ${collapse(logo.text).slice(0, 200)}. Serve it over https, or embed it as a data: URI.`,
      );
  },
});

export function squareLogo(side: number): Rule {
  return defineRule({
    id: 'logo/square',
    subjects: (entity) => logos(entity).slice(0, 1),
    *check(first, { entity }) {
      const sizes = logos(entity).map((logo) => ['width', 'height'].map((name) => Number(valueOf(logo, name))));
      if (sizes.some((size) => Math.min(...size) >= side && Math.max(...size) * 3 <= Math.min(...size) * 4)) return;
      const given = sizes.map((size) => size.join('×')).join(', ');
      yield problem(
        first,
        given,
        `The logos measure ${given}. Add one that is close to square, and at least ${side}×${side}.`,
      );
    },
  });
}

export function lightLogos(kilobytes: number): Rule {
  return defineRule({
    id: 'logo/weight',
    subjects: logos,
    *check(logo) {
      const weight = Math.floor(
        ((/^\s*data:[^,]*base64,([^]*)/i.exec(logo.text)?.[1]?.replace(/[\s=]/g, '').length ?? 0) * 0.75) / 1024,
      );
      if (weight >= kilobytes)
        yield problem(logo, `${weight} KB`, `This logo takes ${weight} KB. Compress it to under ${kilobytes}.`);
    },
  });
}

/** The versions of each localised element under one parent. A logo needs no language. */
function versions({ root }: { root: XmlElement }): XmlElement[][] {
  return descendants(root).flatMap((parent) =>
    [...new Set(parent.children.map(({ name }) => name))]
      .filter((name) => /^(mdui:(DisplayName|Description|Keywords|\w+URL)|md:(Organization\w+|Service\w+))$/.test(name))
      .map((name) => childrenAt(parent, name)),
  );
}

function languageOf(element: XmlElement): string | undefined {
  try {
    return new Intl.Locale(valueOf(element, 'xml:lang') ?? '').language;
  } catch {
    return undefined;
  }
}

export const hasEnglish = defineRule({
  id: 'language/english',
  subjects: versions,
  *check(elements) {
    for (const element of elements) {
      const tag = attribute(element, 'xml:lang');
      if (tag && !/^[a-z]{2,3}$/.test(languageOf(element) ?? ''))
        yield problem(tag, tag.value, `"${tag.value}" is not a BCP 47 language tag. Use one such as en or zu.`);
    }
    const [first] = elements;
    if (first && !elements.some((element) => languageOf(element) === 'en'))
      yield problem(first, null, `Add an English ${first.localName}, with xml:lang="en".`);
  },
});

export function translatedNames(examples: string): Rule {
  return defineRule({
    id: 'language/translations',
    subjects: (entity) => descendants(entity.root, 'mdui:DisplayName', 'md:OrganizationName').slice(0, 1),
    *check(first, { entity }) {
      if (
        versions(entity)
          .flat()
          .every((element) => languageOf(element) === 'en')
      )
        yield problem(first, null, `Add any official translations of your names, such as ${examples}.`);
    },
  });
}
