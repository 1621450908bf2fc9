import fc from 'fast-check';

/** One kind of step of a model test, for `fc.oneof`. A counterexample prints it by its name. */
export function stepOf<World, T>(
  weight: number,
  name: string,
  values: fc.Arbitrary<T>,
  act: (world: World, value: T) => void,
) {
  const toStep = (value: T) =>
    Object.assign((world: World) => act(world, value), {
      [fc.toStringMethod]: () => `${name}(${JSON.stringify(value)})`,
    });
  return { weight, arbitrary: values.map(toStep) };
}
