declare module "#kernel" {
  /** What `assembly/build.js` compiled, in Base64. */
  const binary: string | undefined;
  export default binary;
}
