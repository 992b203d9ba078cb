'use client';

import { type ReactNode, useState } from 'react';
import { Select } from '@/components/ui/field';
import { TranslationFields } from './translation-fields';

interface FirstProfileProps {
  profiles: { name: string; title: string; languages: string[] }[];
}

export function FirstProfile({ profiles }: FirstProfileProps): ReactNode {
  const [chosen, choose] = useState(profiles[0]);
  return (
    <>
      <Select
        name="profile"
        label="Profile"
        help="The policy that entities must meet. Later you can add advisory profiles, or one of your own."
        options={profiles.map(({ name, title }) => ({ value: name, label: title }))}
        onChange={({ target }) => choose(profiles.find(({ name }) => name === target.value))}
      />
      <TranslationFields languages={chosen?.languages ?? []} given={{}} />
    </>
  );
}
