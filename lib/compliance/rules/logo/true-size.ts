import { embeddedBytes, measureImage } from '@/lib/metadata/entity/image';
import { replaceLogo } from '../../fixes/add-localised';
import { defineRule, problem } from '../../model/rule';
import { declaredSize, exampleLogo, giveTrueSize, logos } from './logos';

const onePixel = 'data:image/gif;base64,R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=';

/** A drawing has no size of its own, and a logo on a server needs a live check. */
export const embeddedLogosHaveTrueSize = defineRule({
  id: 'logo/true-size',
  example: { passes: exampleLogo(1, 1, onePixel), fails: exampleLogo(300, 300, onePixel) },
  subjects: (entity) => logos(entity).filter(({ text }) => /^\s*data:image\/(png|jpeg|gif|webp);base64,/i.test(text)),
  *check(logo) {
    const image = measureImage(embeddedBytes(logo.text) ?? new Uint8Array());
    const declared = declaredSize(logo).join('×');
    if (!image) {
      yield problem(logo, declared, 'This embedded logo is not a readable image. Embed it again.', {
        fix: replaceLogo(logo),
      });
    } else if (declared !== `${image.width}×${image.height}`) {
      yield problem(logo, declared, `This logo is ${image.width}×${image.height}, not ${declared}. Give its size.`, {
        fix: giveTrueSize(logo, image),
      });
    }
  },
});
