// What `#codegen` resolves to under the `wirefit-no-codegen` condition. The interpreter then does everything.
export const dispatch: undefined = undefined;
export const fastRead: undefined = undefined;
export const fastWrite: undefined = undefined;
export const tiered: undefined = undefined;
export const wholeText: undefined = undefined;
