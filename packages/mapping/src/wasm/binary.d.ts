declare module "#kernel" {
  /** What `assembly/build.js` compiled, in Base64. */
  export default function binary(): string | undefined;
}
