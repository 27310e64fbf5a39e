packages:
  - packages/*
  - packages/notations/*
  - apps/*
  - conformance

# esbuild's binary comes as a package, so its install script is not needed.
allowBuilds:
  esbuild: false
