import type { ReactNode } from 'react';
import { TextField } from '@/components/ui/field';
import { languageName } from '@/lib/text/language-name';
import { contactTypes, type Details } from '@/lib/registry/service-provider/details';

const texts = [
  ['displayName', 'Name of the service', 'text'],
  ['description', 'Description', 'text'],
  ['organisationName', "Operator's legal name", 'text'],
  ['organisationUrl', "Operator's website", 'url'],
  ['privacyUrl', 'Privacy statement URL', 'url'],
] as const;

function Group({ legend, help, children }: { legend: string; help: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="font-semibold">{legend}</legend>
      <p className="text-sm text-muted">{help}</p>
      <div className="mt-3 grid gap-4 sm:grid-cols-2">{children}</div>
    </fieldset>
  );
}

export function ServiceFields({ details, languages }: { details: Details; languages: string[] }): ReactNode {
  return (
    <>
      {languages.map((language) => (
        <Group
          key={language}
          legend={`Texts in ${languageName(language)}`}
          help={
            language === 'en'
              ? "Where a name is empty, the federation's stands in."
              : 'Where one is empty, the English stands in.'
          }
        >
          {texts.map(([name, label, type]) => (
            <TextField
              key={name}
              name={`texts.${language}.${name}`}
              {...{ label, type }}
              lang={language}
              defaultValue={details.texts[language]?.[name]}
            />
          ))}
        </Group>
      ))}
      <Group legend="Contacts" help="These are public. Give role addresses, not people's own.">
        {contactTypes.map((type) => (
          <TextField
            key={type}
            name={`contacts.${type}`}
            label={`${type.charAt(0).toUpperCase()}${type.slice(1)} contact`}
            type="email"
            defaultValue={details.contacts[type]}
          />
        ))}
      </Group>
      <Group legend="Logos" help="Serve them over https. A square of 300 pixels suits most profiles.">
        <TextField name="logoUrl" label="Logo URL" type="url" defaultValue={details.logoUrl} />
        <div className="grid grid-cols-2 gap-4">
          <TextField name="logoWidth" label="Width" inputMode="numeric" defaultValue={details.logoWidth} />
          <TextField name="logoHeight" label="Height" inputMode="numeric" defaultValue={details.logoHeight} />
        </div>
        <TextField
          name="smallLogoUrl"
          label="URL of a second logo, 80 wide and 60 high"
          type="url"
          defaultValue={details.smallLogoUrl}
        />
      </Group>
    </>
  );
}
