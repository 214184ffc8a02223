"""Any one series, checked against itself."""
