export type { Options } from '@wirefit/core';
