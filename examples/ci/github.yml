# Gates a code with mhdbench on GitHub Actions. Set MHDBENCH_URL among the repository's variables,
# and replace the step that builds your code. The cache keeps mhdbench, so it is built once a version.
name: gate
on: [push, pull_request]
env:
  MHDBENCH_URL: ${{ vars.MHDBENCH_URL }}
  MHDBENCH_VERSION: main  # A tag or a commit is better, since the cache never follows a branch.
jobs:
  gate:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates
      - uses: actions/checkout@v4
      - id: cache
        uses: actions/cache/restore@v4
        with: {path: .mhdbench, key: "mhdbench-${{ env.MHDBENCH_VERSION }}"}
      - if: steps.cache.outputs.cache-hit != 'true'
        run: |
          git clone "$MHDBENCH_URL" .mhdbench
          git -C .mhdbench checkout "$MHDBENCH_VERSION"
          .mhdbench/ci/build
      # Saved here, so that a failed gate does not lose the build.
      - if: steps.cache.outputs.cache-hit != 'true'
        uses: actions/cache/save@v4
        with: {path: .mhdbench, key: "mhdbench-${{ env.MHDBENCH_VERSION }}"}
      - run: .mhdbench/ci/packages build && .mhdbench/ci/packages figures
      - name: Build your code
        run: cmake -B build && cmake --build build
      - run: .mhdbench/build/mhdbench verify standard --code code.json --jobs "$(nproc)" --out gate --junit junit.xml
      - if: always()
        run: .mhdbench/build/mhdbench report gate
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: gate
          path: |
            gate/report.html
            junit.xml
