import type { Random } from './random';
import { bsdTimestamp } from './timestamps';

const HOSTS = ['web1', 'web2', 'mail', 'db1', 'gateway'];

const pid = (random: Random) => random.int(300, 65000);
const address = (random: Random) => `198.51.100.${random.int(1, 254)}`;

const BODIES: readonly ((random: Random) => string)[] = [
  (r) => `sshd[${pid(r)}]: Accepted publickey for deploy from ${address(r)} port ${r.int(1024, 65535)} ssh2`,
  (r) => `CRON[${pid(r)}]: (root) CMD (/usr/local/bin/rotate-reports --keep ${r.int(2, 30)})`,
  (r) => `systemd[1]: Finished nightly-export@${r.int(1, 9999)}.service.`,
  (r) => `kernel: [${r.int(1000, 999999)}.${r.int(100000, 999999)}] DROP IN=eth0 OUT= SRC=${address(r)} PROTO=TCP`,
  (r) => `postfix/smtp[${pid(r)}]: ${r.hex(10)}: to=<desk@example.com>, delay=${r.int(1, 40)}, status=sent`,
  // Near misses: a tag that starts with BG, and pairs that look like a payload.
  (r) => `BGP[${pid(r)}]: neighbour ${address(r)} sent ${r.int(1, 900)} prefixes`,
  (r) => `shop[${pid(r)}]: action=checkout;basket=${r.hex(8)};status=success`,
];

/** A line of another program on the same syslog server, in ASCII and with no newline. */
export function foreignLine(random: Random, time: number, zone = 'UTC'): string {
  return `${bsdTimestamp(time, zone)} ${foreignBody(random)}`;
}

export function foreignBody(random: Random): string {
  return `${random.pick(HOSTS)} ${random.pick(BODIES)(random)}`;
}
