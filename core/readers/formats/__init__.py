"""One module for each kind of file. Each turns a stream into a `Table`."""
