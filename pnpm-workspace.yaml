packages:
  - packages/*
  - apps/*
  - conformance

# esbuild's binary comes as an optional dependency, so its install script has nothing to do.
allowBuilds:
  esbuild: false
