/** The web server puts the requested path here, so that a page can send people back to it after sign-in. */
export const pathHeader = 'x-fedreg-path';
