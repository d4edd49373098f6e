/** The build compiles grammar.ohm to the recipe that `makeRecipe` loads. */
declare module "*.ohm" {
  const recipe: string;
  export default recipe;
}
