"""Bytes to tables to series; YAML to the model."""
