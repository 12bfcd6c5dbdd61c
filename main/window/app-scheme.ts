import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { protocol, type Session } from 'electron';

const SCHEME = 'jumptrace';
export const APP_ORIGIN = `${SCHEME}://app`;
export const PAGE_URL = `${APP_ORIGIN}/index.html`;

export const REPORT_URL = `${APP_ORIGIN}/report.html`;

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-src 'self'",
  "frame-ancestors 'self'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.woff2': 'font/woff2',
};

/** IndexedDB belongs to an origin, so stored cases depend on this scheme and host staying as they are. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

/** Serves the files of the renderer's one flat folder, and nothing else. */
export function serveApp(session: Session): void {
  session.protocol.handle(SCHEME, async ({ url }) => {
    const name = url.slice(APP_ORIGIN.length + 1);
    const type = CONTENT_TYPES[path.extname(name)];
    const isOurs = url.startsWith(`${APP_ORIGIN}/`) && /^\w[\w.-]*$/.test(name) && type !== undefined;
    const body = isOurs ? await readFile(path.join(__dirname, 'renderer', name)).catch(() => null) : null;
    if (!body) return new Response(null, { status: 404 });
    const headers = {
      'Content-Type': type,
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    };
    return new Response(body, { headers });
  });
}
