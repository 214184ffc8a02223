"""What users write in their YAML files, validated at the door."""
