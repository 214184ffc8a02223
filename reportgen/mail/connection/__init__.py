"""The way to the mail server: SMTP, TLS, secrets and tokens."""
