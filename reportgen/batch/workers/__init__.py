"""Where funds are examined and documents rendered: in this process, in worker processes, or on a Dask cluster."""
