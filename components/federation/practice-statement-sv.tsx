import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import type { Profile } from '@/lib/compliance/profiles/profile';
import { validDays } from '@/lib/publishing/feeds/definitions';
import type { Federation } from '@/lib/registry/settings/get-federation';
import { cacheHours } from '@/lib/registry/settings/periods';

const separations = {
  off: 'Samma person får skicka in, godkänna och frisläppa en ansökan.',
  reviewer: 'Ingen beslutar om en ansökan som de själva har skickat in eller som kommer från deras egen organisation.',
  strict:
    'Ingen beslutar om en ansökan som de själva har skickat in eller som kommer från deras egen organisation, och ingen frisläpper en ansökan som de själva har godkänt.',
};

/** The statement in Swedish. For the lists of requirements, which are in English, it links to the full one. */
export function SwedishStatement({ federation, profile }: { federation: Federation; profile: Profile }): ReactNode {
  return (
    <div lang="sv" className="statement">
      <h2>1. Omfattning</h2>
      <p>
        Den här registreringspraxisen gäller de entiteter som {federation.translations.sv?.name} publicerar som
        registrerare <span className="identifier">{federation.registrationAuthority}</span>. De registreras enligt
        profilen {profile.title}.
      </p>
      <h2>2. Organisationer</h2>
      <p>
        En företrädare, som loggar in med en länk som skickas till dennes e-postadress, registrerar organisationen under
        dess juridiska namn.
      </p>
      <h2>3. Entiteter</h2>
      <p>
        Varje entitet har en egen ansökan, som portalen kontrollerar mot profilens krav. Ett krav som inte är uppfyllt
        hindrar godkännande, om inte en granskare beviljar ett undantag och anger skälet. Kraven och intygandena står i{' '}
        <Link href="/practice" hrefLang="en">
          den engelska versionen
        </Link>
        .
      </p>
      <h2>4. Granskning och frisläppande</h2>
      <p>
        En granskare godkänner en bestämd version av ansökan, och en förvaltare frisläpper den.{' '}
        {separations[federation.separation]}
      </p>
      <h2>5. Publicering</h2>
      <p>
        Endast frisläppta versioner publiceras. Metadata signeras med en RSA-nyckel på minst 4096 bitar och SHA-256,
        efter varje frisläppande och dagligen. Den gäller i {validDays} dagar och får mellanlagras i {cacheHours}{' '}
        timmar. Varje steg förs in i en logg som inte kan ändras.
      </p>
    </div>
  );
}
