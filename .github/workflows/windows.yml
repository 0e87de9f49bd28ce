name: Windows

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  installer:
    runs-on: windows-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: choco install nsis --yes --no-progress
      - run: python packaging/dev.py test
      - name: Build, install, use, upgrade and uninstall
        run: python packaging/dev.py installer
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: Innage
          path: |
            dist/*
            build/windows/*.png
