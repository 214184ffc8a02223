"""The auditor's workbook."""
