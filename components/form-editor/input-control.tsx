import { type ChangeEvent, type ReactNode, useId } from 'react';
import { readCertificateFile } from '@/components/certificate/pem-field';
import { FixInput } from '@/components/fixes/fix-field';
import { Select, TextArea, TextField } from '@/components/ui/field';
import { FileButton } from '@/components/ui/file-button';
import type { Input } from '@/lib/compliance/form-editor/builder/view';

interface InputControlProps {
  input: Input;
  value: string;
  error?: string;
  onChange: (value: string) => void;
}

const inputModes: Partial<Record<Input['type'], 'url' | 'email' | 'numeric'>> = {
  url: 'url',
  https: 'url',
  uri: 'url',
  domain: 'url',
  email: 'email',
  pixels: 'numeric',
};

export function InputControl({ input, value, error, onChange }: InputControlProps): ReactNode {
  const name = useId();
  const { type, label, hint, options = [] } = input;
  if (type === 'checkbox' || type === 'logo')
    return <FixInput field={{ name, label, type, help: input.help }} {...{ value, error, onChange }} />;

  const control = {
    name,
    label,
    help: input.help,
    hint: hint === label ? undefined : hint,
    error,
    value,
    onChange: ({ target }: ChangeEvent<{ value: string }>) => onChange(target.value),
  };
  if (type === 'choice') return <Select {...control} options={options} />;
  if (type !== 'certificate')
    return <TextField {...control} autoComplete="off" spellCheck={type === 'text'} inputMode={inputModes[type]} />;
  return (
    <div className="space-y-2">
      <TextArea {...control} rows={5} spellCheck={false} />
      <FileButton small onFile={(file) => void (file && readCertificateFile(file).then(onChange))}>
        Choose a certificate file
      </FileButton>
    </div>
  );
}
