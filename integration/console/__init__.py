"""A package, so that the browser ends with these tests: while it is open, no other test can run an event loop."""
