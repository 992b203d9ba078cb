import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { casePath, goodIdp } from '@/test/files';
import { settled } from './editor';
import { file, press, region } from './people';

/** Stands in for a Microsoft export where there is no corpus. */
export const bareExport = readFileSync(casePath('wsfed-role-descriptor.xml'), 'utf8').replace(
  /\s*<md:(Extensions|Organization|ContactPerson)\b[^]*?<\/md:\1>/g,
  '',
);

/** Takes an uploaded export to its submission, by the buttons that its findings offer. */
export async function fixAndSubmit(page) {
  const dialog = page.getByRole('dialog');
  const logo = { ...file('logo.png', Buffer.from(/base64,([^<]*)/.exec(goodIdp)[1], 'base64')), mimeType: 'image/png' };
  const answers = {
    Domain: 'example.ac.za',
    'Name of the team': 'IT',
    'Email address': 'it@example.ac.za',
    'Display name': 'Example',
    Description: 'For staff.',
    'Privacy statement': 'example.ac.za/privacy',
    'Name of the service': 'Example',
  };
  for (const label of [
    /^Fix all/,
    /^Add a scope/,
    /^Add the organisation/,
    /^Add the technical/,
    /^Add the security/,
    /^Fill in what/,
    /^Choose the attributes/,
  ]) {
    await expect(page.getByText(/\d+ errors?|No errors/).first()).toBeVisible();
    const button = page
      .getByRole('listitem')
      .filter({ hasText: /error ·/i })
      .or(region(page, 'Metadata results'))
      .getByRole('button', { name: label })
      .first();
    for (await settled(page); await button.isVisible(); await settled(page)) {
      await button.click();
      await expect(dialog).toBeVisible();
      for (const [name, value] of Object.entries(answers))
        for (const field of await dialog.getByRole('textbox', { name }).all()) await field.fill(value);
      for (const input of await dialog.getByLabel('Choose an image').all()) {
        await input.setInputFiles(logo);
        await expect(dialog.getByAltText('The chosen logo')).toBeVisible();
      }
      for (const box of await dialog.getByLabel('mail', { exact: true }).all()) await box.check();
      await press(dialog, 'Apply');
      await expect(dialog).toBeHidden();
    }
  }
  await press(page, 'Next: request form');
  await page.getByLabel('registrant record').check();
  await page.getByLabel('Kind of organisation').selectOption({ label: 'Other' });
  for (const field of await page.getByLabel('Why it needs each attribute').all()) await field.fill('For mail.');
  for (const field of await page.getByLabel('Basis for processing').all()) await field.selectOption('inform');
  for (const box of await region(page, 'Declarations').getByRole('checkbox').all()) await box.check();
  await press(page, 'Next: check and submit');
  await expect(region(page, 'Request form and documents')).toBeVisible();
  // No fix can fix the entityID or the certificate that the product chose.
  for (const error of await region(page, 'Errors').getByRole('listitem').all()) {
    await expect(error).toContainText(/SAFIRE-(01|02|25)/);
    await error.getByText('Ask for an exception', { exact: true }).click();
    await error.getByRole('textbox').fill('Our software does this.');
  }
  await expect(page.getByText('Ready to submit')).toBeVisible();
  await press(page, 'Submit for review');
  await expect(page.getByText('It waits for a reviewer')).toBeVisible();
}
