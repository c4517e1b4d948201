# A GitHub Actions workflow that shows strata's failures as code-scanning alerts. Copy it to .github/workflows/,
# and set the repository variable STRATA_ARCHIVE to the address at which you keep strata's .tar.gz.
name: strata
on: [push, pull_request]

permissions:
  contents: read
  security-events: write

jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - name: Install strata
        env:
          ARCHIVE: ${{ vars.STRATA_ARCHIVE }}
        run: |
          mkdir "$RUNNER_TEMP/strata"
          curl -fsSL "$ARCHIVE" | tar -xz --strip-components=1 -C "$RUNNER_TEMP/strata"
          echo "$RUNNER_TEMP/strata/bin" >> "$GITHUB_PATH"
      - name: Verify
        run: strata verify --timeout 300 --format code-scanning specs/*.core.st > strata.sarif
      # A failed check fails the step above, and must still be uploaded.
      - uses: github/codeql-action/upload-sarif@v4
        if: ${{ !cancelled() && hashFiles('strata.sarif') != '' }}
        with:
          sarif_file: strata.sarif
