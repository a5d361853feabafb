# Gates a code with mhdbench on GitLab. Set MHDBENCH_URL among the project's CI/CD variables, and
# replace the line that builds your code. The cache keeps mhdbench, so it is built once a version.
gate:
  image: debian:12
  variables:
    MHDBENCH_VERSION: main  # A tag or a commit is better, since the cache never follows a branch.
  cache:
    key: mhdbench-$MHDBENCH_VERSION
    paths: [.mhdbench]
    when: always
  script:
    - apt-get update && apt-get install -y git ca-certificates
    - test -d .mhdbench || git clone "$MHDBENCH_URL" .mhdbench
    - git -C .mhdbench checkout "$MHDBENCH_VERSION"
    - .mhdbench/ci/packages build && .mhdbench/ci/packages figures
    - test -x .mhdbench/build/mhdbench || .mhdbench/ci/build
    - cmake -B build && cmake --build build  # Builds your code.
    - .mhdbench/build/mhdbench verify standard --code code.json --jobs "$(nproc)" --out gate --junit junit.xml
  after_script:
    - .mhdbench/build/mhdbench report gate
  artifacts:
    when: always
    paths: [gate/report.html]
    reports: {junit: junit.xml}
