"""Recipients, messages, SMTP, and the ledger of what was sent."""
