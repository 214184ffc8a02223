"""`records/ledger.sqlite`: what was mailed to whom. It lies in the house's folder, whatever the output folder is."""
