'use client';

import { type ReactNode, useState } from 'react';
import { Callout } from '@/components/ui/callout';
import { CopyBlock } from '@/components/ui/copy-block';
import { Choice, ChoiceGroup, TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import type { Action } from '@/lib/web/action-result';

export function NewToken({ scopes, create }: { scopes: [string, string][]; create: Action<string> }): ReactNode {
  const [token, setToken] = useState<string>();
  return (
    <div className="space-y-5 p-5">
      <Form action={create} resets onDone={setToken}>
        <div className="grid gap-5 sm:grid-cols-[1fr_10rem]">
          <TextField name="name" label="What it is for" autoComplete="off" />
          <TextField name="days" label="Days it lasts" inputMode="numeric" defaultValue="90" />
        </div>
        <ChoiceGroup name="scopes" label="What it may do">
          {scopes.map(([scope, words]) => (
            <Choice key={scope} name="scopes[]" value={scope} label={words} defaultChecked={scope === 'read'} />
          ))}
        </ChoiceGroup>
        <SubmitButton variant="secondary">Make a token</SubmitButton>
      </Form>
      {token && (
        <>
          <Callout tone="good" role="status">
            Copy the token now. It is not shown again.
          </Callout>
          <CopyBlock label="the token" text={token} />
        </>
      )}
    </div>
  );
}
