name: Validate

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
  # The rules of both change with Home Assistant's releases.
  schedule:
    - cron: "17 4 * * 1"

permissions:
  contents: read

jobs:
  hassfest:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          # hassfest checks every manifest that it finds, and the demo's is not published.
          sparse-checkout: custom_components
      - uses: home-assistant/actions/hassfest@master

  hacs:
    runs-on: ubuntu-latest
    steps:
      - uses: hacs/action@main
        with:
          category: integration
