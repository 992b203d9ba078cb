import type { ChangeEvent, ReactNode } from 'react';
import { Choice, ChoiceGroup, FieldError, TextArea, TextField } from '@/components/ui/field';
import { FileButton } from '@/components/ui/file-button';
import type { FixField } from '@/lib/compliance/model/fields';

interface FixInputProps {
  field: FixField;
  value: string;
  error?: string;
  onChange: (value: string) => void;
}

export const fieldId = (name: string): string => `fix-${name}`;

function asDataUri(file: File): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve(reader.result as string));
    // Enough for the fix to see that an image is too large.
    reader.readAsDataURL(file.slice(0, 300 * 1024, file.type));
  });
}

export function FixInput({ field, value, error, onChange }: FixInputProps): ReactNode {
  const { type, help, optional } = field;
  const props = { name: fieldId(field.name), label: field.label + (optional ? ' (optional)' : ''), help, error };
  if (type === 'checkbox') {
    return (
      <div>
        <Choice
          id={props.name}
          label={field.label}
          checked={value === 'yes'}
          onChange={({ target }) => onChange(target.checked ? 'yes' : '')}
        />
        <FieldError>{error}</FieldError>
      </div>
    );
  }
  if (type === 'logo') {
    return (
      <ChoiceGroup {...props}>
        <div className="flex items-center gap-3">
          <FileButton small accept="image/*" onFile={(file) => void (file && asDataUri(file).then(onChange))}>
            Choose an image
          </FileButton>
          {value.startsWith('data:image/') && (
            <img src={value} alt="The chosen logo" className="h-12 max-w-40 object-contain" />
          )}
        </div>
      </ChoiceGroup>
    );
  }
  const control = { ...props, value, onChange: ({ target }: ChangeEvent<{ value: string }>) => onChange(target.value) };
  if (type === 'certificate' || field.maxLength) return <TextArea {...control} spellCheck={type !== 'certificate'} />;
  return <TextField {...control} inputMode={type === 'url' || type === 'email' ? type : undefined} />;
}
