'use client';

import type { ComponentProps, ReactNode } from 'react';
import { Form } from '@/components/ui/form';

/** A form whose action begins an exchange. The router cannot follow a redirect to another site, so the window navigates. */
export function ExchangeForm(props: Omit<ComponentProps<typeof Form<string>>, 'onDone'>): ReactNode {
  return <Form {...props} onDone={(path) => window.location.assign(path)} />;
}
