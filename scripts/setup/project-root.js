import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that holds package.json, in a clone and in an install from npm alike. */
export const projectRoot = path.resolve(fileURLToPath(import.meta.url), '../../..');
