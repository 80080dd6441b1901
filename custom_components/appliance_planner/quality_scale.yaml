rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: Entities are not polled. Price actions are asked only for missing days, with back-off.
  brands:
    status: done
    comment: The icon ships in brand/.
  common-modules: done
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency: done
  docs-actions: done
  docs-conditions: done
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: The flows read the prices, and check each entity and action, before they save.
  test-before-setup:
    status: exempt
    comment: There is no connection to test. A missing source raises a repair, because requested runs must still be carried out.
  unique-config-entry:
    status: done
    comment: A home is known by its name, and a second one with that name is refused.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable:
    status: exempt
    comment: The entities show the integration's own plan, which holds while a source is away.
  integration-owner:
    status: todo
    comment: The manifest names no code owner yet. That takes a maintainer's GitHub account.
  log-when-unavailable:
    status: done
    comment: A price source is logged once when it fails, and once when it is back.
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: There are no credentials.
  test-coverage:
    status: done
    comment: scripts/test fails below 95 % of all lines.

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: exempt
    comment: Nothing is reached over a network.
  discovery:
    status: exempt
    comment: Nothing is reached over a network. The flows suggest what the Energy dashboard knows.
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: done
    comment: An appliance's device appears when its subentry is added.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default:
    status: exempt
    comment: No entity is noisy or of interest to only a few.
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices:
    status: done
    comment: An appliance's device goes with its subentry.

  # Platinum
  async-dependency:
    status: exempt
    comment: numpy and highspy compute and do no I/O. Solvers run in an executor.
  inject-websession:
    status: exempt
    comment: The integration makes no HTTP requests.
  strict-typing: done
