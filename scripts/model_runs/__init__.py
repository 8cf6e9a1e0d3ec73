"""The parts of scripts/check-model-runs."""
