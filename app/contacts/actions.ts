'use server';

import { askToConfirm, askToConfirmInput } from '@/lib/registry/requests/ask-to-confirm-contact';
import { confirmContact, confirmContactInput } from '@/lib/registry/organisations/contacts/confirm-contact';
import { action, publicAction } from '@/lib/web/action';

export const askToConfirmAction = action(askToConfirmInput, askToConfirm);
export const confirmContactAction = publicAction(confirmContactInput, confirmContact);
