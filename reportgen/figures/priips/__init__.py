"""PRIIPs figures of a share class. They are worked out only when asked for."""
