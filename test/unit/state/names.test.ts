import { expect, test } from 'vitest';
import { entitiesNamed } from '../../../shared/state/history';
import { signedInAt } from '../../../shared/state/signed-in';
import { line, scripted, signIn } from './scripted-log';

const added = (minute: number, id: number, name: string) => line(minute, `user_added;id=${id};username=${name}`);
const seen = (minute: number, id: number, name: string) =>
  line(minute, `user_changed;old_id=${id};old_username=${name}`);
const rename = (minute: number, who: string, rest = 'status=success') =>
  line(minute, `change_username;${rest}`, { who });

test('a rename that gives no name makes it stale, and a failed one nothing', () => {
  const { value } = scripted(added(1, 4, 'ann'), rename(5, 'ann', 'status=failure'), rename(10, 'ann'));
  expect([6, 11].map((minute) => value('user:4', 'username', minute))).toEqual(['ann logged', 'ann stale']);
});

test('the next snapshot gives the new name, but not across a second rename', () => {
  const once = scripted(added(1, 4, 'ann'), rename(10, 'ann'), seen(30, 4, 'cat'));
  const twice = scripted(added(1, 4, 'ann'), rename(10, 'ann'), rename(20, 'bea'), seen(30, 4, 'cat'));
  expect([once, twice].map(({ value }) => value('user:4', 'username', 15))).toEqual(['cat inferred', 'ann stale']);
  expect([...once.leads(), ...twice.leads()]).toEqual([]);
});

test.each(['ann', 'bea'])('a stated rename is logged, whether who says %s or the other', (who) => {
  const { value } = scripted(added(1, 4, 'ann'), rename(10, who, 'status=success;old_username=ann;new_username=bea'));
  expect(value('user:4', 'username', 10)).toBe('bea logged');
});

test('a rename outdates the copies of the name', () => {
  const { value } = scripted(
    added(1, 4, 'ann'),
    line(2, 'jumpoint_user_added;jumpoint:id=1;user:id=4;user:username=ann'),
    rename(10, 'ann'),
  );
  expect(value('jumpoint_user:1/4', 'user:username', 11)).toBe('ann stale');
});

test('an account that only signs in has no id, and a guessed name does not exist', () => {
  const { state } = scripted(signIn(5, 'ann'), signIn(6, 'guess', 'web/login', 'failure'));
  expect([state('user:?ann', 4), state('user:?ann', 5)?.entity.id, state('user:?guess', 9)]).toEqual([
    null,
    null,
    null,
  ]);
});

test('a name stands for none, one or several, and a restore may hand it back', () => {
  const { model } = scripted(
    [added(1, 4, 'ann'), signIn(2, 'ann'), line(3, 'user_removed;id=4;username=ann'), signIn(4, 'ann')],
    [added(5, 5, 'ann'), signIn(6, 'ANN'), line(7, 'restored_from_backup'), signIn(8, 'ann')],
  );
  expect([2, 4, 6, 8].map((event) => model.accounts.actorsOf(event).map(({ id }) => id))).toEqual([
    ['4'],
    [null],
    ['5'],
    ['5', '4'],
  ]);
  expect(['nobody', '5', 'Ann'].map((name) => entitiesNamed(model, 'user', name).length)).toEqual([0, 1, 3]);
});

test('who was signed in, also behind a flood of failures', () => {
  const signOut = (minute: number, who: string) => line(minute, 'logout;target=rep_client', { who });
  const { model, at } = scripted(
    [signIn(1, 'ann', 'rep_client'), signIn(2, 'bea', 'rep_client'), signIn(3, 'cat')],
    Array.from({ length: 2500 }, () => signIn(4, 'ann', 'rep_client', 'failure')),
    [signOut(20, 'ann'), signOut(21, 'dan')],
  );
  const names = (minute: number) =>
    signedInAt(model, at(minute)).map(({ username, doubt }) => username + (doubt ? '?' : ''));
  expect([-1, 10, 30, 600, 20_000].map(names)).toEqual([
    [],
    ['ann', 'bea?', 'cat?', 'dan?'],
    ['bea?', 'cat?'],
    ['bea?'],
    [],
  ]);
});
