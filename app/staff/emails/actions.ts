'use server';

import { dismissEmails, dismissEmailsInput } from '@/lib/registry/emails/undelivered-emails';
import { action } from '@/lib/web/action';

export const dismissEmailsAction = action(dismissEmailsInput, dismissEmails);
