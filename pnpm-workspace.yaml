packages:
  - packages/*
  - packages/notations/*
  - apps/*
  - conformance
