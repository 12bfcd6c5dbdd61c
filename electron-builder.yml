appId: org.jumptrace.app
productName: Jumptrace
directories:
  output: release
files:
  - dist/**
  - assets/**
publish: null
