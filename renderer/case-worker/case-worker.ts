import { expose } from 'comlink';
import { configurationApi } from './configuration-api';
import { entityApi } from './entity-api';
import { evidenceApi } from './evidence-api';
import { timelineApi } from './timeline-api';

const api = { ...evidenceApi, ...timelineApi, ...entityApi, ...configurationApi };
export type CaseApi = typeof api;

expose(api);
