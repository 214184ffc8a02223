"""Where a holdings file keeps what: its columns, sections, totals and date."""
