import { writeFileSync } from 'node:fs';
import { DEMO_PATH, demoArchive } from './archive';

writeFileSync(DEMO_PATH, demoArchive());
