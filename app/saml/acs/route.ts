import { currentDevice } from '@/lib/sign-in/device';
import { failed } from '@/lib/registry/saml-sign-in/failures';
import { takeResponse } from '@/lib/registry/saml-sign-in/take-response';
import { acsPath } from '@/lib/saml/addresses';
import { bodyOf, readAll } from '@/lib/streams';
import { findBrowserToken } from '@/lib/web/browser-token';
import { currentActor } from '@/lib/web/current-actor';
import { postOnward, seeOther } from '@/lib/web/onward';

const limit = 512 * 1024;

export async function POST(request: Request): Promise<Response> {
  const tooLarge = new RangeError();
  const body = await readAll(bodyOf(request, limit, tooLarge)).catch((error: unknown) => {
    if (error !== tooLarge) throw error;
  });
  if (!body) return seeOther(failed('too-large'));
  const form = new URLSearchParams(new TextDecoder().decode(body));
  const fields = { SAMLResponse: form.get('SAMLResponse') ?? '', RelayState: form.get('RelayState') ?? '' };
  const browser = await findBrowserToken();
  // Another site's POST brings no cookies. Posted again from our own page it does, and nothing is stored meanwhile.
  if (!browser && !form.has('again')) return postOnward(request, acsPath, { ...fields, again: 'yes' });
  return seeOther(await takeResponse(fields, browser, await currentActor(), await currentDevice()));
}
