"""Where documents are rendered: in this process, in worker processes, or on a Dask cluster."""
