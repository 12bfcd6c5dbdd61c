// A regular expression cannot be interrupted, so it runs here, where the case worker can end it.
self.onmessage = ({ data: { pattern, texts } }: MessageEvent<{ pattern: string; texts: string[] }>) => {
  const regex = new RegExp(pattern, 'i');
  self.postMessage(Uint8Array.from(texts, (text) => Number(regex.test(text))));
};
