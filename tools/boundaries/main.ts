import { checkBoundaries } from './check.js';
import { playgroundProblems } from './playground.js';

const problems = [...checkBoundaries(process.cwd()), ...playgroundProblems(process.cwd())];
console.log(problems.length === 0 ? 'Every package keeps to its boundaries.' : problems.join('\n'));
if (problems.length > 0) process.exitCode = 1;
