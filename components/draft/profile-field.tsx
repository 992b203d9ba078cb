import type { ChangeEvent, ReactNode } from 'react';
import { Choice, Select, TextArea, TextField } from '@/components/ui/field';
import type { FormField } from '@/lib/compliance/model/paperwork';
import type { EntitySummary } from '@/lib/metadata/entity/summary';
import { choicesOf } from '@/lib/registry/requests/drafts/draft-form';

interface ProfileFieldProps {
  field: FormField;
  entity: EntitySummary;
  value: string;
  onChange: (value: string) => void;
}

/** One question of the profile's form. */
export function ProfileField({ field, entity, value, onChange }: ProfileFieldProps): ReactNode {
  const { id: name, label, help, type } = field;
  if (type === 'checkbox') {
    return (
      <Choice
        label={label}
        help={help}
        checked={value === 'yes'}
        onChange={(event) => {
          onChange(event.target.checked ? 'yes' : '');
        }}
      />
    );
  }
  const props = {
    name,
    label,
    help,
    value,
    onChange: (event: ChangeEvent<{ value: string }>): void => {
      onChange(event.target.value);
    },
  };
  const choices = choicesOf(field, entity);
  if (choices?.length) return <Select {...props} options={[{ value: '', label: 'Choose…' }, ...choices]} />;
  return type === 'long-text' ? <TextArea {...props} maxLength={4000} /> : <TextField {...props} maxLength={4000} />;
}
