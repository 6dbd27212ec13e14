const decoder = /* @__PURE__ */ new TextDecoder();

export function decodeUtf8(bytes: Uint8Array): string {
  return decoder.decode(bytes);
}
