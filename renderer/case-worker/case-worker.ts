import { expose } from 'comlink';
import { evidenceApi } from './evidence-api';
import { timelineApi } from './timeline-api';

const api = { ...evidenceApi, ...timelineApi };
export type CaseApi = typeof api;

expose(api);
