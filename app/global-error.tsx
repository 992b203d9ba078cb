'use client';

import type { ComponentProps, ReactNode } from 'react';
import ErrorPage from './error';
import './globals.css';

/** Stands in for the layout too, which needs the database. */
export default function GlobalError(props: ComponentProps<typeof ErrorPage>): ReactNode {
  return (
    <html lang="en">
      <body>
        <main className="p-4">
          <ErrorPage {...props} />
        </main>
      </body>
    </html>
  );
}
