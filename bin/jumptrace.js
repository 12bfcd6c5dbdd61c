#!/usr/bin/env node
import { launch } from '../scripts/setup/launch.js';
import { exitWith } from '../scripts/setup/notices.js';

await exitWith(() => launch(process.argv.slice(2)));
