"""A build on disk: writing it, its secret and its stores."""
