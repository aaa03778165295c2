import { type ComponentType, lazy } from 'react';

/** A module's component, whose code is fetched when it is first shown. */
export function onDemand<Name extends string, Props>(
  name: Name,
  load: () => Promise<Record<NoInfer<Name>, ComponentType<Props>>>,
): ComponentType<Props> {
  return lazy(async () => ({ default: (await load())[name] })) as ComponentType<Props>;
}
