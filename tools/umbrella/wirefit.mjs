#!/usr/bin/env node
// The command of the `wirefit` package. `npx wirefit` in a checkout also comes here, and there is no `lib/` there.
import { existsSync } from 'node:fs';

const inCheckout = new URL('../../packages/cli/bin/wirefit.mjs', import.meta.url);
const installed = new URL('../../lib/cli/bin/wirefit.mjs', import.meta.url);
await import((existsSync(inCheckout) ? inCheckout : installed).href);
