import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { eventsAbout } from '../../../shared/state/history';
import { modelOf } from '../../../shared/state/model';
import { diff, stateAt } from '../../../shared/state/snapshot';
import { unloggedChanges } from '../../../shared/state/unlogged';
import { readFiles, readPaths } from '../../support/read-case';
import { line, scripted } from './scripted-log';

const slots = (minute: number, from: number, to: number, options = {}) =>
  line(minute, `support_team_changed;old_id=1;old_name=Desk;old_slots=${from};new_slots=${to}`, options);
const restore = (minute: number) => line(minute, 'restored_from_backup');
const CUT = { part: '01:02' };

describe('bases', () => {
  test('inferred, logged and disputed, and nothing before the log', () => {
    const { value, leads } = scripted(slots(10, 1, 2), slots(20, 2, 3), slots(30, 7, 8));
    expect([-1, 0, 10, 25, 99].map((minute) => value('team:1', 'slots', minute))).toEqual([
      'absent',
      '1 inferred',
      '2 logged',
      '3 disputed 7',
      '8 logged',
    ]);
    expect(leads()).toMatchObject([{ field: 'slots', events: [2, 3] }]);
  });

  test('a restore stops inference, makes stale and explains', () => {
    const { value, leads } = scripted(restore(5), slots(10, 1, 2), restore(15), slots(20, 7, 8), restore(25));
    expect([1, 6, 12, 16, 26].map((minute) => value('team:1', 'slots', minute))).toEqual([
      'absent',
      '1 inferred',
      '2 logged',
      '7 inferred',
      '8 stale',
    ]);
    expect(leads()).toEqual([]);
  });

  test('an incomplete change makes stale, and its cut pair is no fact', () => {
    const { value } = scripted(slots(10, 1, 2), slots(20, 2, 3, CUT));
    expect([value('team:1', 'slots', 15), value('team:1', 'slots', 25)]).toEqual(['2 logged', '2 stale']);
  });

  test('a change with no identifier invents no entity', () => {
    const { model, value, leads } = scripted(
      slots(10, 1, 2),
      line(11, 'support_team_changed;old_name=Desk;old_slots=2;new_slots=5'),
      line(12, 'skill_added;name=Linux;rank=1;i', CUT),
      line(13, 'support_canned_messages_removed;title=Hello'),
      slots(20, 5, 6),
    );
    expect(model.kinds.sort()).toEqual(['team', 'user']);
    expect([value('team:1', 'slots', 15), leads()]).toEqual(['2 disputed 5', []]);
  });

  test('a file that failed its checksum states nothing, and explains', async () => {
    const damaged = gzipSync(`${slots(15, 2, 5)}\n`);
    damaged[damaged.length - 6] ^= 1;
    const model = modelOf(
      (await readFiles({ 'a.log': `${slots(10, 1, 2)}\n${slots(20, 5, 6)}\n`, 'b.gz': damaged })).timeline,
    );
    const [team] = model.ofKind('team');
    expect([model.timeline.count, team.changes.length, unloggedChanges(model, team)]).toEqual([3, 2, []]);
  });

  test('account:created bounds inference, and secrets have no value', () => {
    const { value } = scripted(
      line(
        30,
        'user_changed;old_id=4;old_account:created=2025-03-03 00:10:00.5;old_password=***NEW***;old_a=1;new_a=2',
      ),
    );
    expect([value('user:4', 'a', 9), value('user:4', 'a', 11), value('user:4', 'password', 31)]).toEqual([
      'absent',
      '1 inferred',
      'unknown',
    ]);
  });

  test.each(['', 'old_', 'new_'])('a removal with “%s” keys gives the state before it, and ends links', (side) => {
    const { value } = scripted(
      line(5, 'support_team_member_added;team:id=1;user:id=4;role=lead'),
      line(10, `user_removed;${side}id=4;${side}a=1`),
    );
    expect([value('user:4', 'a', 9), value('user:4', 'a', 10)]).toEqual(['1 inferred', 'absent']);
    expect([9, 10].map((minute) => value('team_member:1/4', 'role', minute))).toEqual(['lead logged', 'absent']);
  });

  test('plain identifiers beside old_ and new_, in any order', () => {
    const { value } = scripted(
      line(10, 'support_team_member_changed;new_role=lead;team:id=1;user:id=4;old_role=member'),
      line(20, 'skill_changed;new_name=B;name=A;id=2'),
    );
    expect([value('team_member:1/4', 'team:id', 5), value('skill:2', 'name', 20)]).toEqual(['1 inferred', 'B logged']);
  });

  test('what moved to another owner outlives the first', () => {
    const { value } = scripted(
      line(5, 'network_tunnel_jump_item_changed;old_id=3;old_jumpoint:id=1;new_jumpoint:id=2'),
      line(10, 'jumpoint_cluster_removed;id=1'),
      line(20, 'jumpoint_cluster_removed;id=2'),
    );
    expect([15, 25].map((minute) => value('network_tunnel_jump_item:3', 'id', minute))).toEqual(['3 logged', 'absent']);
  });

  test('settings go to their interface, and a removed one has no value', () => {
    const { value, state, leads } = scripted(
      line(1, 'setting_changed;old_email:host=a;new_email:host=b'),
      line(2, 'setting_changed;old_timezone=UTC;new_timezone=CET'),
      line(3, 'setting_changed;old_timezone=EST;new_timezone=MST', { site: 'a.example/appliance' }),
      line(4, 'setting_added;api=1'),
      line(5, 'setting_removed;api=1'),
      line(6, 'setting_changed;old_timezone=WET;new_timezone=UTC'),
    );
    expect(['email:host', 'timezone'].map((key) => value('settings:appliance', key, 9))).toEqual([
      'b logged',
      'MST logged',
    ]);
    expect([3, 4, 5].map((minute) => value('settings:login', 'api', minute))).toEqual([
      'unknown',
      '1 logged',
      'unknown',
    ]);
    expect(state('settings:login', 9)?.fields.get('timezone')?.isInterfaceAssumed).toBe(true);
    expect(leads()).toMatchObject([{ field: 'timezone' }]);
  });

  test('two sites share nothing', () => {
    const { value, leads } = scripted(slots(10, 1, 2), slots(20, 7, 8, { site: 'b.example' }), restore(30));
    expect([15, 35].map((minute) => value('team:1', 'slots', minute, 'b.example'))).toEqual(['absent', '8 logged']);
    expect(leads()).toEqual([]);
  });

  test('a diff runs both ways, sees what a restore brought back, and is empty before the log', () => {
    const { model, at } = scripted(
      line(5, 'support_team_removed;id=1;name=Desk'),
      restore(10),
      slots(20, 1, 2),
      line(6, 'user_changed;old_id=4;old_account:created=2025-03-02 23:55:00;old_a=1'),
    );
    const changes = (from: number, to: number) =>
      diff(model, at(from), at(to)).map((each) => `${each.change} ${each.entity.id} ${each.to?.value}`);
    expect([changes(7, 15), changes(15, 7), changes(25, 15), changes(-9, -1)]).toEqual([
      ['added 1 undefined'],
      ['removed 1 undefined'],
      ['changed 1 1'],
      [],
    ]);
  });
});

const SAMPLE = resolve(import.meta.dirname, '../../../../shared/samples/appliance-report-2024.log');

test('the public sample of 2024', async ({ skip }) => {
  if (!existsSync(SAMPLE)) skip(`${SAMPLE} is not there`);
  const model = modelOf((await readPaths([SAMPLE])).timeline);
  const userAt = (time: string) =>
    [...stateAt(model, model.momentAt(Date.parse(time)))].find(({ entity }) => entity.id === '62');
  const before = userAt('2024-12-11T07:50:50Z');
  expect(new Set([...(before?.fields.values() ?? [])].map(({ basis }) => basis))).toEqual(new Set(['inferred']));
  expect(before?.fields.has('password')).toBe(false);
  expect(before && eventsAbout(model, before.entity)).toHaveLength(1);
  expect(userAt('2024-12-10T07:50:51Z')).toBeUndefined();
  const changes = diff(model, model.momentBeside(1, 'before'), model.end);
  expect(changes).toMatchObject([
    { field: 'permissions:support:accept_team_sessions', from: { value: '0' }, to: { value: '1' } },
  ]);
});
