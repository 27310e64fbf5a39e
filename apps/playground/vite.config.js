import { defineConfig } from "vite";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self' blob:",
  // CodeMirror adds a style element of its own.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** The policy is in the page, so that it holds on any host. Vite's development server needs a socket. */
const policy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
};

export default defineConfig({
  base: "./",
  plugins: [policy],
  build: { modulePreload: false, assetsInlineLimit: 0, reportCompressedSize: false },
  worker: { format: "es" },
  preview: { host: "127.0.0.1" },
});
