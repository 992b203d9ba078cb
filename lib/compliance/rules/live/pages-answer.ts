import { because } from '../../model/cause';
import { failed, liveRule, passed } from '../../evidence/live-rule';
import { errorPages, linkedPages, type Target } from '../../evidence/probe-targets';

const page = {
  kind: 'page',
  example: { passes: 'The page opens.', fails: 'It answers with status 404.' },
  judge: ({ status }: { status: number }, { address }: Target) =>
    status >= 200 && status < 300 ? passed(`${address} answers.`) : failed(because('page-status', { status })),
} as const;

export const errorPageAnswers = liveRule({ ...page, id: 'live/error-page', targets: errorPages });

/** The privacy statement and the information page. */
export const linkedPagesAnswer = liveRule({ ...page, id: 'live/linked-pages', targets: linkedPages, warnsOnly: true });
