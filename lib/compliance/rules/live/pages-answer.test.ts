import { idp, sp } from '@/test/metadata/builders';
import { seen } from '@/test/metadata/live';
import { testRule } from '@/test/metadata/test-rule';
import { errorPageAnswers, linkedPagesAnswer } from './pages-answer';

const error = (status) => seen('page', 'https://idp.example.ac.za/help/error', { facts: { status } });
testRule(errorPageAnswers, {
  passes: [error(200)],
  fails: [{ ...error(404), at: 'errorURL', message: /status 404/ }],
  doesNotApply: [sp()],
});

const privacy = (status) => seen('page', 'https://www.example.ac.za/en/privacy', { facts: { status } });
testRule(linkedPagesAnswer, {
  passes: [privacy(200)],
  fails: [{ ...privacy(500), at: 'mdui:PrivacyStatementURL', message: /status 500/, severity: 'warning' }],
  doesNotApply: [idp()],
});
