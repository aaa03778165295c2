/** The page of what a person knows. */
export const exposureOf = (user: string, project?: string): string =>
  `/exposure?${new URLSearchParams({ user, ...(project && { project }) })}`;

/** The checklist for a person who leaves the organisation, or one project. */
export const offboardingOf = (user: string, project?: string): string =>
  `/offboarding?${new URLSearchParams({ user, ...(project && { project }) })}`;
