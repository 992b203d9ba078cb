'use server';

import { confirmPath } from '@/lib/auth/sign-in-link';
import { setUpByLink, setUpByLinkInput } from '@/lib/registry/settings/set-up';
import { publicAction } from '@/lib/web/action';

export const setUpAction = publicAction(setUpByLinkInput, setUpByLink, (link) =>
  confirmPath({ ...link, next: '/admin/settings' }),
);
