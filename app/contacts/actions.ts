'use server';

import { askToConfirm, askToConfirmInput } from '@/lib/registry/organisations/contacts/ask-to-confirm';
import { confirmContact, confirmContactInput } from '@/lib/registry/organisations/contacts/confirm-contact';
import { action, publicAction } from '@/lib/web/action';

export const askToConfirmAction = action(askToConfirmInput, askToConfirm);
export const confirmContactAction = publicAction(confirmContactInput, confirmContact);
