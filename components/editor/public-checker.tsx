'use client';

import { type ReactNode, useState } from 'react';
import { CheckedProfile } from '@/components/rules/rule-link';
import { Select } from '@/components/ui/field';
import { useCheck } from '@/components/worker/use-check';
import type { Policy } from '@/lib/compliance/policy';
import { MetadataWorkbench } from './metadata-workbench';

interface PublicCheckerProps {
  choices: { title: string; policy: Policy }[];
  initial: Policy;
}

export function PublicChecker({ choices, initial }: PublicCheckerProps): ReactNode {
  const [text, setText] = useState('');
  const [policy, setPolicy] = useState(initial);
  const check = useCheck(text, policy);
  return (
    <CheckedProfile value={policy.profile}>
      <div className="mb-4 max-w-sm">
        <Select
          name="profile"
          label="Profile"
          options={choices.map(({ title, policy: { profile } }) => ({ value: profile, label: title }))}
          value={policy.profile}
          onChange={({ target }) =>
            setPolicy(choices.find((one) => one.policy.profile === target.value)?.policy ?? initial)
          }
        />
      </div>
      <MetadataWorkbench check={check} standalone onChange={setText} />
    </CheckedProfile>
  );
}
