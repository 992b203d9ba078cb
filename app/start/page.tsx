import { redirect } from 'next/navigation';
import { may } from '@/lib/auth/permissions';
import { signedIn } from '@/lib/web/page';

/** Leads each person to their work. */
export default async function StartPage(): Promise<never> {
  const actor = await signedIn();
  if (may(actor, 'request.decide')) redirect('/staff/requests');
  if (may(actor, 'request.release')) redirect('/staff/release');
  if (may(actor, 'audit.view')) redirect('/admin/audit');
  redirect('/organisations');
}
