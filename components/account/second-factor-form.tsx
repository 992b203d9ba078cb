'use client';

import { type ReactNode, useState } from 'react';
import { encode } from 'uqr';
import { buttonClass } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { CopyBlock } from '@/components/ui/copy-block';
import { TextField } from '@/components/ui/field';
import { Form, SubmitButton } from '@/components/ui/form';
import type { Offer } from '@/lib/registry/accounts/set-up-second-factor';
import type { Action } from '@/lib/web/action-result';

function QrCode({ text }: { text: string }): ReactNode {
  const { size, data } = encode(text, { border: 4 });
  const dots = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg role="img" aria-label="The key, as a QR code" viewBox={`0 0 ${size} ${size}`} className="size-56 rounded-lg">
      <rect width={size} height={size} fill="white" />
      <path d={dots.join('')} fill="black" shapeRendering="crispEdges" />
    </svg>
  );
}

interface SecondFactorFormProps {
  /** Null once the person has a second factor. */
  offer: Offer | null;
  next: string;
  setUp: Action<string[]>;
}

export function SecondFactorForm({ offer, next, setUp }: SecondFactorFormProps): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  if (codes ?? !offer)
    return (
      <>
        <Callout tone="good" role="status" title="Your second factor is set up">
          {codes && 'Keep these recovery codes apart from your phone. Each works once, and they are not shown again.'}
        </Callout>
        {codes && <CopyBlock label="the recovery codes" text={codes.join('\n')} />}
        <a href={next} className={buttonClass({ variant: 'primary' })}>
          Go on
        </a>
      </>
    );
  return (
    offer && (
      <Form action={setUp} values={{ sealed: offer.sealed }} onDone={setCodes}>
        <p className="text-sm">Scan this with an authenticator app, or type in the key.</p>
        <QrCode text={offer.uri} />
        <CopyBlock label="the key" text={offer.secret} />
        <TextField name="code" label="The code that the app shows" inputMode="numeric" autoComplete="one-time-code" />
        <SubmitButton className="w-full">Set it up</SubmitButton>
      </Form>
    )
  );
}
