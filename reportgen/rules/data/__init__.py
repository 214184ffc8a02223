"""The rules about the data themselves. They hold in every market, and for every document."""
