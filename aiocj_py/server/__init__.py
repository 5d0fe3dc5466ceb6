"""`aiocj serve`: the sessions API and the console. It knows an engine only by `engines.interface`."""
