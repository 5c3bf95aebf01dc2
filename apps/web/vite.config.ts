import { defineConfig } from 'vite';

export default defineConfig({
  root: import.meta.dirname,
  // The node puts a fresh nonce in its place.
  html: { cspNonce: 'CSP_NONCE' },
  build: {
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 800,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  server: { proxy: { '/api': process.env.CHANCERY_URL ?? 'http://127.0.0.1:8080' } },
});
