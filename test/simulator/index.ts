// The oracle that the product is tested against, so nothing in this folder may import from the product.
export { Appliance, type ApplianceOptions, type NewUser, type SignIn } from './appliance';
export { kindNamed, kindsOf } from './catalog';
export { CORPUS_SHAPES, type CorpusOptions, type CorpusShape, type CorpusSummary, writeCorpus } from './corpus';
export type { EntityMessage } from './entity-editor';
export { foreignLine } from './foreign-line';
export { HEADER_FORMS, type HeaderForm } from './headers';
export { eventOf, type Kind, labelKeysOf } from './kind';
export { APPLIANCE_ACCOUNT } from './logger';
export type { Act, Actor, Entity, Fields, Generation, Message, Pair, Scope, Story, WireMessage } from './model';
export { DEFAULT_START } from './office-clock';
export { encodePayload, escapeControlCharacters, escapeText, segmentPayload } from './payload';
export { Random } from './random';
export { Routine, type RoutineOptions } from './routine';
export { type SimulateOptions, simulate } from './simulate';
export { SELF_MOVING_KEYS } from './user-fields';
export { joinLines, type WriteOptions, writeLines, writeLog } from './write-lines';
