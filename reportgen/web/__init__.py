"""The workbench: the month end in a browser. It calls the same functions as the commands."""
