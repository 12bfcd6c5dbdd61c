import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, test, writeFiles } from './fixtures';

test('the page has no Node, and cannot name a path to read', async ({ start }) => {
  const { page } = await start();
  const [file] = writeFiles({ 'private.log': 'site=a;event=login' });
  const outcome = await page.evaluate(
    async ([file, ticket]) => {
      const { jumptrace } = window;
      return {
        node: [typeof require, typeof process],
        byPath: await jumptrace.startImport(file),
        byGuessedTicket: await jumptrace.startImport(ticket),
        byMadeUpFile: await jumptrace.offerDropped([Object.assign(new File([''], file), { path: file })]),
        outsideItsFolder: await jumptrace.deleteCase('../..'),
      };
    },
    [file, randomUUID()],
  );
  const refused = { ok: false };
  expect(outcome).toMatchObject({
    node: ['undefined', 'undefined'],
    byPath: refused,
    byGuessedTicket: refused,
    byMadeUpFile: refused,
    outsideItsFolder: refused,
  });
});

test('neither the page nor a session reaches a server, even on this machine', async ({ start }) => {
  let connections = 0;
  const server = createServer((_request, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const { app, page, errors } = await start();
  const refusal = (request: Promise<unknown>) =>
    request.then(
      () => 'reached',
      () => 'refused',
    );

  expect(await refusal(page.evaluate((url) => fetch(url, { mode: 'no-cors' }), url))).toBe('refused');
  expect(await page.evaluate((url) => window.open(url), url)).toBeNull();
  expect(await refusal(app.evaluate(({ session }, url) => session.defaultSession.fetch(url), url))).toBe('refused');
  expect(await refusal(app.evaluate(({ session }, url) => session.fromPartition('other').fetch(url), url))).toBe(
    'refused',
  );
  expect(await page.evaluate(() => Notification.requestPermission())).toBe('denied');
  expect(connections).toBe(0);
  expect(errors.splice(0).join()).toContain('Content Security Policy');

  await fetch(url);
  expect(connections).toBe(1);
  server.close().closeAllConnections();
});
