#!/usr/bin/env node
import { run } from './program';

// The original's name and default: the result goes to a file in the current folder.
const args = process.argv.slice(2);
void run(['compare', ...(args.length === 0 ? ['--help'] : ['-o', './', ...args])]);
