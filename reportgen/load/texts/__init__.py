"""Our wording and the house's."""
