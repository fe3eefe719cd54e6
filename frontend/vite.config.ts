import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL("src", import.meta.url)) } },
  build: {
    outDir: process.env.LOOPWRIGHT_PAGES_DIR ?? "../backend/loopwright/service/pages",
    // A folder named by the environment may hold other files, so only our own is emptied.
    emptyOutDir: !process.env.LOOPWRIGHT_PAGES_DIR,
    // The content security policy allows no inlined fonts.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.md" },
    chunkSizeWarningLimit: 1200,
    // Libraries mark modules "use client" for server rendering, which these pages do not use.
    rolldownOptions: { onLog: (level, log, report) => log.code === "MODULE_LEVEL_DIRECTIVE" || report(level, log) },
  },
  server: { proxy: { "/api": { target: "http://127.0.0.1:8000", ws: true } } },
});
