export const databaseName = (caseId: string): string => `jumptrace-case-${caseId}`;
