export const approvalAddress = (id: string): string => `/approvals/${id}`;
export const changeAddress = (id: string): string => `/changes/${id}`;
