"""What cycles and runtime loads share: requests, relations and a run's states."""
