/** Every kind of event, with its words. The names are stored and exported, so they never change. */
export const auditActions = {
  'federation.set-up': 'Federation set up',
  'settings.changed': 'Settings changed',
  'profile.changed': 'Profile changed',
  'signing-key.created': 'Signing key made',
  'roles.changed': 'Staff roles changed',
  'sessions.ended': 'Sessions ended',
  'organisation.created': 'Organisation created',
  'organisation.changed': 'Organisation changed',
  'document.added': 'Document added',
  'document.removed': 'Document removed',
  'request.created': 'Draft started',
  'request.submitted': 'Submitted',
  'request.reopened': 'Taken back for editing',
  'request.withdrawn': 'Withdrawn',
  'request.commented': 'Comment added',
  'exception.granted': 'Exception granted',
  'exception.refused': 'Exception refused',
  'request.approved': 'Approved',
  'request.changes-requested': 'Changes requested',
  'request.rejected': 'Rejected',
  'request.released': 'Released',
  'request.published': 'Published',
  'entity.imported': 'Imported',
  'entity.suspended': 'Suspended',
  'entity.reinstated': 'Reinstated',
  'entity.moved': 'Moved to another organisation',
  'entity.confirmed': 'Confirmed by its owner',
  'feeds.signed': 'Feeds signed',
  'publication.allowed': 'Shrinking of the feeds allowed',
  'feed.added': 'Feed added',
  'feed.removed': 'Feed removed',
  'key.blocked': 'Key blocked',
  'key.unblocked': 'Key unblocked',
} as const;

export type AuditAction = keyof typeof auditActions;

export function actionLabel(action: string): string {
  return (auditActions as Record<string, string>)[action] ?? action;
}
