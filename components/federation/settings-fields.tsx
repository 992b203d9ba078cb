import type { ReactNode } from 'react';
import { Choice, ChoiceGroup, TextField } from '@/components/ui/field';
import type { Settings } from '@/lib/registry/settings/settings';

const separations = [
  {
    value: 'reviewer',
    label: 'On',
    help: 'Nobody decides a request that they submitted, or that comes from their own organisation.',
  },
  { value: 'strict', label: 'Strict', help: 'As above, and whoever approved a request cannot release it.' },
  { value: 'off', label: 'Off', help: 'For a federation that one person runs.' },
];

interface SettingsFieldsProps {
  settings: Omit<Settings, 'translations'>;
  children: ReactNode;
}

/** `children` are the fields that depend on the profile. */
export function SettingsFields({ settings, children }: SettingsFieldsProps): ReactNode {
  return (
    <>
      <TextField name="name" label="Federation name" defaultValue={settings.name} />
      <TextField
        name="baseUrl"
        label="Base URL"
        type="url"
        help="Where people reach this portal. Links in email and the names of the feeds start with it."
        defaultValue={settings.baseUrl}
      />
      <TextField
        name="registrationAuthority"
        label="Registration authority"
        help="The URI that names your federation in every entity that it publishes. Leave it empty to use the base URL."
        defaultValue={settings.registrationAuthority}
      />
      <TextField
        name="practiceStatementUrl"
        label="Practice statement URL"
        type="url"
        help="Leave it empty, and the portal publishes a registration practice statement that it writes from the profile."
        defaultValue={settings.practiceStatementUrl ?? ''}
      />
      {children}
      <ChoiceGroup name="separation" label="Separation of duties">
        {separations.map((separation) => (
          <Choice
            key={separation.value}
            type="radio"
            name="separation"
            {...separation}
            defaultChecked={separation.value === settings.separation}
          />
        ))}
      </ChoiceGroup>
    </>
  );
}
