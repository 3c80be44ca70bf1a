packages:
  - packages/*
  - tools/*
  - examples

ignoredBuiltDependencies:
  - esbuild
  - nx

# nx only needs the compiler's API for plugins that we do not use.
peerDependencyRules:
  allowedVersions:
    nx>typescript: "7"
