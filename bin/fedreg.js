#!/usr/bin/env node
import { prepare, root } from './prepare.js';

const args = process.argv.slice(2);
prepare({
  web: ['start', 'web'].includes(args[0] ?? '') && !args.includes('--help') && !process.env.FEDREG_HOT_RELOAD,
});
process.setSourceMapsEnabled(true);
const { main } = await import(new URL('../dist/main.js', import.meta.url).href);
process.exitCode = await main(root);
