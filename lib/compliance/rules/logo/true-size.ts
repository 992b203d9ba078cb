import { embeddedBytes, measureImage } from '@/lib/metadata/entity/image';
import { because } from '../../model/cause';
import { replaceLogo } from '../../fixes/add-localised';
import { defineRule, problem } from '../../model/rule';
import { declaredSize, exampleLogo, giveTrueSize, logos } from './logos';

const onePixel = 'data:image/gif;base64,R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=';

/** An SVG image has no fixed size, and a logo on a server needs a live check. */
export const embeddedLogosHaveTrueSize = defineRule({
  id: 'logo/true-size',
  example: { passes: exampleLogo(1, 1, onePixel), fails: exampleLogo(300, 300, onePixel) },
  subjects: (entity) => logos(entity).filter(({ text }) => /^\s*data:image\/(png|jpeg|gif|webp);base64,/i.test(text)),
  *check(logo) {
    const image = measureImage(embeddedBytes(logo.text) ?? new Uint8Array());
    const declared = declaredSize(logo).join('×');
    if (!image) {
      yield problem(logo, declared, 'logo-unreadable', {
        fix: replaceLogo(logo),
      });
    } else if (declared !== `${image.width}×${image.height}`) {
      yield problem(logo, declared, because('logo-size-wrong', { width: image.width, height: image.height }), {
        fix: giveTrueSize(logo, image),
      });
    }
  },
});
