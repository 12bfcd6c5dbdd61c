import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { simulate, writeLog } from '../simulator';
import { electronPath } from '../support/app';
import { scratchFolder } from '../support/scratch';
import { expect, largeLog, test, writeFiles } from './fixtures';

test('a disk that fills stops the import with the cause, and the case is whole', async ({ start }) => {
  // The profile is a small disk in memory, in a mount namespace that ends with the app.
  const profile = scratchFolder();
  const executablePath = path.join(scratchFolder(), 'electron');
  const inside = 'mount -t tmpfs -o size=80m tmpfs "$0" && exec "$@" --no-sandbox';
  writeFileSync(
    executablePath,
    `#!/bin/sh\nexec unshare -Urm sh -c '${inside}' '${profile}' '${await electronPath()}' "$@"\n`,
    { mode: 0o755 },
  );
  // Packed, it looks small enough to pass the check before the start.
  const packed = gzipSync(readFileSync(largeLog()), { level: 1 });
  const [small, large] = writeFiles({
    'small.log': writeLog(simulate({ seed: 1, generation: 'modern', events: 30 }).messages, { header: 'pid' }),
    'large.gz': Buffer.concat([packed, packed, packed]),
  });
  const { page, status, drop, rows, detail, show } = await start({ profile, executablePath, args: [small] });
  await expect(status).toHaveText('30 events');
  await drop(large);
  await expect(page.getByRole('alert')).toContainText(/large\.gz stopped.*disk is too full/, { timeout: 60_000 });
  await page.getByRole('button', { name: 'All cases' }).click();
  await page.getByRole('button', { name: /^small\.log 30 events/ }).click();
  await show('Timeline');
  await rows.first().locator('time').click();
  await detail.getByText('Raw lines').click();
  await expect(detail.locator('pre').first()).toContainText('BG[');
});
