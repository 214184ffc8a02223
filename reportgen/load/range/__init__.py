"""Which funds a house has, and what its tables and files say of each."""
