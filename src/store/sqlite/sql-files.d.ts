// The build turns a file of SQL into a module, so that an application's bundle needs no file beside it.
declare module "*.sql" {
  const text: string;
  export default text;
}
