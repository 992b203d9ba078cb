/** The made-up people of the demo, one for each role. */
export const demoPeople = {
  representative: {
    email: 'it@karoo.example.org',
    label: 'Representative',
    does: 'Registers entities for Karoo University.',
  },
  reviewer: {
    email: 'reviewer@federation.example.org',
    label: 'Reviewer',
    does: 'Approves, returns or rejects requests.',
  },
  curator: {
    email: 'curator@federation.example.org',
    label: 'Curator',
    does: 'Releases approved entities to the feeds.',
  },
  admin: { email: 'admin@federation.example.org', label: 'Admin', does: 'Manages staff and reads the audit history.' },
};
