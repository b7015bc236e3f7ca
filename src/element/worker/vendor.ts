// What "#vendor" is in a published worker. `foreword publish` puts one language's modules in front of the script.
declare const FOREWORD_VENDOR: Record<string, unknown>;

export const load = (name: string): unknown => FOREWORD_VENDOR[name];

export async function prepare(): Promise<void> {}
