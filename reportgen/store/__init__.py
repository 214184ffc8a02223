"""What outlives a run: the manifest, approvals, atomic files, locks."""
