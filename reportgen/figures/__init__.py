"""Every number a document shows, computed once and shared by all languages and formats."""
