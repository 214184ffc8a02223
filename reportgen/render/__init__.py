"""Figures to documents: formats, charts, HTML, PDF, DOCX, XLSX. No arithmetic on returns."""
