/** Verilog files are imported as their text. */
declare module "*.v" {
  const text: string;
  export default text;
}
