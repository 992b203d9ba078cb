'use client';

import { type ReactNode, useState } from 'react';
import { CopyBlock } from '@/components/ui/copy-block';
import { Choice, ChoiceGroup } from '@/components/ui/field';
import { useTask } from '@/components/worker/use-task';
import type { Policy } from '@/lib/compliance/policy';
import type { EntitySummary } from '@/lib/metadata/entity/summary';

const ways = [
  { label: 'One key, for signing and encryption', names: ['saml'] },
  { label: 'Two keys, one for each', names: ['saml-signing', 'saml-encryption'] },
];

/** The command that makes a certificate which passes the profile, for this entity. */
export function CertificateHelp({ entity, policy }: { entity: EntitySummary; policy: Policy }): ReactNode {
  const [names, choose] = useState(ways[0]?.names ?? []);
  const { value: command } = useTask('certificateCommand', { entity, policy, names });
  return (
    <div className="space-y-4 text-sm">
      <p>
        Run this in a shell on your own server. Only the .crt file goes into the metadata: the .key file stays there. It
        never overwrites an existing key. With a hosted product such as Entra ID, make the certificate there, and export
        the metadata again.
      </p>
      <ChoiceGroup name="keys" label="Keys">
        {ways.map((way) => (
          <Choice
            key={way.label}
            type="radio"
            name="keys"
            label={way.label}
            checked={way.names === names}
            onChange={() => choose(way.names)}
          />
        ))}
      </ChoiceGroup>
      {command && <CopyBlock label="the command" text={command} />}
      {command === '' && <p>Fix the entityID first: a certificate needs one in ASCII, and a host name.</p>}
    </div>
  );
}
