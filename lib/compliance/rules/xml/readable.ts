import { type Rule } from '../../model/rule';

/** The reader refuses unreadable text, so every entity that reaches the rules has passed this one. */
export const readable: Rule = {
  id: 'xml/readable',
  example: {
    passes: 'The file that your SAML software exports.',
    fails: 'A sign-in page that was saved in its place.',
  },
  run: () => [],
};
