"""From a choreography to one process for each role."""
