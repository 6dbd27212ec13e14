// What the JavaScript engine is good at, told from its features. Timing it would make a program's speed depend on luck.
// A wrong guess costs only time, since every route gives the same results.

/** Whether `JSON.stringify` beats the byte writer on plain data. It does in every engine that is new enough to have this method. */
export function hasFastStringify(): boolean {
  return 'fromBase64' in Uint8Array;
}

/** Whether this is the engine of Bun and Safari, which alone gives its errors a `line`. */
export const isJavaScriptCore: boolean = /* @__PURE__ */ (() => 'line' in new Error())();
