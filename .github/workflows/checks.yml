# Runs .ci/run on Debian 12. This workflow is linted, but has not yet run on GitHub.
name: Checks

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    container:
      # Debian 12 with git, without which the checkout has no history.
      image: buildpack-deps:bookworm
      # The rig mounts its own /dev, and the container step runs Podman. The init reaps what the tests' commands leave.
      options: --privileged --cgroupns host --init --shm-size 1g
      volumes:
        - /var/tmp # Podman's storage cannot be on the container's own overlay.
    env:
      LANG: C.UTF-8
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # The earlier releases are built from their commits.
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: "25"
      - name: Let root use a checkout that the runner's user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
