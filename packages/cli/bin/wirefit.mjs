#!/usr/bin/env node
import { run } from '@wirefit/cli';

process.exitCode = await run(process.argv.slice(2), process);
