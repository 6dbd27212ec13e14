// Builds the `wirefit` package. For a Git URL npm runs only `prepare`, which it also runs after each install in a
// checkout. There is nothing to do then, and the project that npm is working on tells the two cases apart.
import { realpathSync } from 'node:fs';
import { buildPackages } from '../workspace/build.mjs';
import { repositoryRoot } from '../workspace/layout.mjs';
import { assemble } from './assemble.mjs';

const { npm_lifecycle_event: event, npm_config_local_prefix: project } = process.env;

if (event !== 'prepare' || project === undefined || realpathSync(project) !== repositoryRoot) {
  buildPackages();
  assemble(repositoryRoot);
}
