packages:
  - packages/*
  - packages/notations/*
  - apps/*
  - conformance

# esbuild's binary comes as a package, and the others serve only to publish an extension.
allowBuilds:
  esbuild: false
  "@vscode/vsce-sign": false
  keytar: false
