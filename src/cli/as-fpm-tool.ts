#!/usr/bin/env node
import { run } from './program';

// The original's name and default: the result goes to a file in the current folder.
void run(['fpm', '-o', './', ...process.argv.slice(2)]);
