import { expect, test } from 'vitest';
import { decodeMetadata } from '@/lib/metadata/read/decode';
import { corpus, corpusFile, corpusPaths } from '@/test/files';
import { check } from '@/test/metadata/check';
import { core } from './core';
import { edugain } from './edugain';

/** By the path below the testbed, without `bad_`. */
const reported = {
  'error CORE-02': /missing_(binding|index)|_port$|^schema\//,
  'error CORE-03': /keyname_no_ds/,
  'error CORE-04': /empty_(lang|attributeprofile)/,
  'error CORE-05': /entityid_spaces/,
  'error CORE-08': /no_x509_cert/,
  'error CORE-09': /index_not_unique/,
  'error CORE-10': /_host$|newline_in_url|contains_space|starts_ftp/,
  'error CORE-12': /misplaced_signingmethod|^mdattr\/|_outside_|otherthan_ext|two_reginfo|more_than_one|bare_ac_uk/,
  'warning CORE-07': /^bindings\/|wrong_binding|protocol_enum/,
  'warning CORE-08': /no_signing/,
  'warning CORE-12': /incorrect_binding|misspelled|geolocationhint|unique_lang|scope_newline/,
  'notice CORE-15': /x509_comment/,
};

const localPolicy = {
  'WS-Federation and SAML 1': /^adfs\/|idpsso_ssos|sp_11_no_transient/,
  'conditions of entity categories': /^entity-categories\/|^sirtfi_|nameformat_on_attribute/,
  'attribute names and name formats': /^reqattr\/|attribute_no_nameformat|no_transient_nameid/,
  'https, encryption keys and entityID prefixes, which profiles decide':
    /_tls\/|logo_no_https|^saml2_enc_key\/|urn_wombat/,
  'a closed list of namespaces': /unknown_namespace/,
  tidiness: /encmethod_on_signing_key|^saml2_idp_sso\/|displayname_line_break|no_utc_time/,
};

const refusedAlthoughGood = {
  // It speaks WS-Federation alone.
  'adfs/good_adfs_sp': ['error CORE-07'],
  // It has EncryptedData in Extensions, which consumers validate and the content model does not.
  'namespaces/good_namespaces': ['error CORE-03'],
};

test.skipIf(!corpus)("each of the UK federation's faults is reported under CORE, or is local policy", async () => {
  const paths = corpusPaths(/^ukf-testbed\/.*\.xml$/);
  expect(paths).toHaveLength(150);
  for (const path of paths) {
    const name = path.slice('ukf-testbed/'.length, -4);
    const { findings } = await check(decodeMetadata(corpusFile(path)), { profile: { ...edugain, requirements: core } });
    const found = [...new Set(findings.map(({ severity, requirement }) => `${severity} ${requirement}`))];
    const errors = found.filter((one) => one.startsWith('error'));
    const kinds = (table) => Object.keys(table).filter((kind) => table[kind].test(name.replace('bad_', '')));
    if (!name.includes('/bad_')) expect.soft(errors, name).toEqual(refusedAlthoughGood[name] ?? []);
    else if (kinds(localPolicy).length > 0) expect.soft(errors, name).toEqual([]);
    else expect.soft(found, name).toContain(kinds(reported)[0]);
  }
});
