// The `api` targets run side by side, so they wait for this one install rather than each starting their own.
import { ensureToolkit } from './toolkit.js';

ensureToolkit();
