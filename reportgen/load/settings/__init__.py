"""YAML files to validated settings."""
