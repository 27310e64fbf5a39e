packages:
  - packages/*
  - apps/*
  - conformance
