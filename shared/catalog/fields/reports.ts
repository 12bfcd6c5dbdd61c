import { choice, type FieldTable } from './row';
import { unixTime } from './structured-values';

export const REPORT_FIELDS: FieldTable = {
  by: choice('Coverage', {
    all: 'all sessions',
    team: 'the sessions of one team',
    members: 'the sessions of one team’s members',
    rep: 'the sessions of one representative',
  }),
  end: unixTime('End, to the hour'),
  end_time: 'End, as written',
  end_timestamp: unixTime('End'),
  group_by: 'Grouping',
  id: 'User or team covered',
  lsid: 'Session number',
  row_count: 'Rows on a page',
  row_start: 'First row',
  session_count: 'Sessions on a page',
  session_id: 'Session id',
  start: unixTime('Start, to the hour'),
  start_time: 'Start, as written',
  start_timestamp: unixTime('Start'),
  team_id: 'Team id',
};
