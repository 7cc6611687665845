"""Which rows are the data, what their columns are called, and which are x and y."""
