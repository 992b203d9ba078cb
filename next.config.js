/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  serverExternalPackages: ['libxml2-wasm', 'pg-boss'],
  // `npm test` runs the type checker, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    authInterrupts: true,
    // The largest input is a document of 20 MB. The margin lets the portal itself name the limit.
    serverActions: { bodySizeLimit: '22mb' },
  },
};
