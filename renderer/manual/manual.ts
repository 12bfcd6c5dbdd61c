export const showManual = (): void => {};
