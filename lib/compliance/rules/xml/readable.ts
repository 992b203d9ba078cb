import { type Rule } from '../../model/rule';

/** The reader refuses what is not, so an entity that reaches the rules has passed. */
export const readable: Rule = {
  id: 'xml/readable',
  example: {
    passes: 'The file that your SAML software exports.',
    fails: 'A sign-in page that was saved in its place.',
  },
  run: () => [],
};
